// What grows at a place. The forest that is drawn and the table that is exported both ask here.
#include "passes/common/sea.glsl"
#include "passes/forest/species.glsl"

const float SITE_M = 40.0;  // what grows is judged from ground this coarse, at any distance
const float ABOVE_WATER_M = 2.0;
const float FROM_WATER_M = 4.0;
const float FROM_LAVA_M = 60.0;

struct Site {
    Terrain terrain;
    Cover cover;
    float warmth;  // in summer
    Species species;  // of no height in water or lava
};

// The site's terrain is given `octaves`, to stand the plant on.
Site siteAt(vec2 position, Dice dice, float octaves) {
    float siteOctaves = octavesDownTo(SITE_M);
    Terrain terrain = terrainAt(position, siteOctaves);
    float altitude = terrain.shape.x - waterLevel;
    vec2 local = localClimate(position);
    Conditions at = conditionsOf(terrain, altitude, local, SITE_M);
    Cover cover = coverOf(at);
    Species species = speciesAt(at, cover, dice);
    addOctaves(terrain, position, siteOctaves, octaves);
    bool safe = altitude > ABOVE_WATER_M && terrain.shape.x > waterLevel
        && terrain.toWater > FROM_WATER_M && terrain.toLava > FROM_LAVA_M;
    species.height *= float(safe);
    return Site(terrain, cover, at.warmth, species);
}
