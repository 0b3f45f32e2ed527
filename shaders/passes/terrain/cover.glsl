// What covers the ground. Noise moves every border, so that none follows a contour.
#include "common/maths.glsl"
#include "passes/terrain/climate.glsl"
#include "terrain/height.glsl"

// Each is a share from 0 to 1, laid over those before it. Grass lies under them all.
struct Cover {
    float dry;
    float forest;
    float desert;
    float tundra;
    float beach;
    float rock;
    float ash;
    float snow;
};

Cover coverOf(Terrain terrain, float altitude, vec2 local) {
    float steepness = length(terrain.shape.yz);
    float mottle = terrain.mottle;
    vec2 climate = climateAt(local, altitude);
    float warmth = climate.x + 1.3 * mottle;
    float moisture = climate.y + 0.07 * mottle - 0.08 * terrain.crest;  // water gathers in gullies
    moisture += 0.22 * ramp(110.0, 10.0, terrain.toWater + 15.0 * mottle);  // and greens its banks
    float fromVolcano = terrain.fromVolcano;

    Cover cover;
    cover.dry = ramp(0.62, 0.25, moisture);
    cover.desert = ease(0.3, 0.17, moisture) * ramp(8.0, 14.0, warmth);
    cover.tundra = ramp(8.0, 2.0, warmth);
    cover.beach = ease(5.5, 2.0, altitude + 2.5 * mottle + 9.0 * steepness - 1.5);
    float shingle = ease(3.5, 0.5, terrain.toWater + 2.0 * mottle);
    cover.rock = ease(0.68, 0.86,
        steepness + 0.09 * mottle + 0.1 * terrain.crest + 0.22 * cover.tundra + 0.25 * cover.desert
        + (0.42 + 0.2 * mottle) * ramp(30.0, 4.0, altitude));  // the sea scours steep shores
    cover.rock = max(cover.rock, 0.8 * shingle);
    cover.ash = max(ease(0.48, 0.36, fromVolcano + 0.035 * mottle + 0.06 * terrain.crest),
        ease(150.0, 50.0, terrain.toLava + 40.0 * mottle));
    cover.snow = ease(0.3, -0.5, warmth + 2.2 * terrain.crest + 5.0 * ramp(0.55, 1.2, steepness))
        * ease(1.35, 1.0, steepness + 0.1 * mottle)
        * ease(120.0, 300.0, terrain.toLava + 60.0 * mottle)
        * ease(0.12, 0.2, fromVolcano + ramp(0.1, 0.0, lavaAmount));
    cover.forest = ease(0.6, 0.65, moisture - 0.3 * ramp(9.0, 3.0, warmth) - 0.3 * cover.ash
        - 0.15 * ramp(12.0, 3.0, altitude) - 0.2 * ramp(0.6, 0.9, steepness));
    return cover;
}
