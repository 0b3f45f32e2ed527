// Decides what stands at each scattered place, one to a texel, and sets it on the ground.
// It runs every frame, so forests follow the terrain as it is tuned. The light and the haze are
// worked out here too, once for a whole tree.
#include "clouds/veil.glsl"
#include "common/camera.glsl"
#include "common/palette.glsl"
#include "common/sea.glsl"
#include "lava/glow.glsl"
#include "light/shade.glsl"
#include "sky/haze.glsl"
#include "terrain/cover.glsl"
#include "terrain/lod.glsl"

uniform sampler2D places;  // east, south, rank, name
uniform float forestTrees;
uniform float forestHeight;
uniform float forestBoulders;
uniform float forestWhole;  // metres; beyond it the places thin out
uniform float forestReach;

const float SITE_M = 40.0;  // what grows is judged from ground this coarse, at any distance
const float LONE_TREES = 0.006;  // the share of places on grassland that hold one
const float SKY_GAIN = 1.4;  // a leaf is lit through its back as well
const float BOULDER_REACH = 0.3;  // of the forest's

layout(location = 0) out vec4 stance;  // its foot's offset from the camera, and its height
layout(location = 1) out vec4 keyLight;  // and the number of its model
layout(location = 2) out vec4 skyLight;  // and how much wider it is than the model
layout(location = 3) out vec4 air;  // and a random number
layout(location = 4) out vec4 slope;

// How likely a tree is, and a boulder.
vec2 chances(Terrain terrain, Cover cover, float altitude) {
    float dryLand = step(2.0, altitude) * step(60.0, terrain.toLava);
    float soil = (1.0 - cover.desert) * (1.0 - cover.beach) * (1.0 - cover.rock) * (1.0 - cover.ash)
        * (1.0 - cover.snow);
    float lone = LONE_TREES * ramp(-0.2, 0.8, terrain.mottle) * (1.0 - cover.tundra);
    float stony = 0.012 + 0.3 * cover.rock + 0.08 * (cover.ash + cover.tundra) + 0.03 * cover.desert;
    stony *= ramp(1.1, 0.8, length(terrain.shape.yz)) * ease(-0.5, 0.9, -terrain.mottle);
    return dryLand * vec2(forestTrees * soil * max(cover.forest, lone),
        2.0 * forestBoulders * stony * (1.0 - cover.snow));
}

void main() {
    vec4 place = texelFetch(places, ivec2(gl_FragCoord.xy), 0);
    vec2 position = place.xy;
    uint bits = hash2(ivec2(place.w, 0), seed);
    vec3 random = vec3(ivec3(uvec3(bits) >> uvec3(0u, 12u, 22u)) & ivec3(4095, 1023, 1023))
        / vec3(4096.0, 1024.0, 1024.0);

    float siteOctaves = octavesDownTo(SITE_M);
    Terrain terrain = terrainAt(position, siteOctaves);
    float altitude = terrain.shape.x - waterLevel;
    vec2 local = localClimate(position);
    Cover cover = coverOf(terrain, position, altitude, local);
    vec2 chance = chances(terrain, cover, altitude);
    float warmth = climateAt(local, altitude).x + 2.0 * terrain.mottle;
    addOctaves(terrain, position, siteOctaves, meshOctaves(position));

    // A tree about to be thinned out shrinks away first, and those that stay spread to fill in.
    float away = lodDistance(position);
    float share = square(forestWhole / away);
    float grown = ease(share, 0.55 * share, place.z) * ease(forestReach, 0.7 * forestReach, away);
    float spread = clamp(pow(0.75 * share, -0.27), 1.0, 2.2);

    bool tree = random.x < chance.x;
    bool boulder = !tree && 1.0 - random.x < chance.y;
    bool conifer = warmth + 9.0 * (fract(37.0 * random.z) - 0.5) < 13.0;
    float size = forestHeight * (0.6 + 0.7 * random.y) * (0.7 + 0.3 * cover.forest)
        * mix(0.55, 1.0, ramp(2.0, 8.0, warmth)) * (conifer ? 1.1 : 0.88);
    float stone = (0.6 + 3.2 * pow(random.y, 4.0))
        * ease(BOULDER_REACH * forestReach, 0.5 * BOULDER_REACH * forestReach, away);
    float height = grown * (tree ? size : boulder ? stone : 0.0);
    height *= step(waterLevel + 0.3, terrain.shape.x);

    vec3 offset = vec3(position.x, terrain.shape.x - cameraHeight, position.y);
    stance = vec4(offset, height);
    slope = vec4(terrain.shape.yz, 0.0, 0.0);
    keyLight = vec4(0.0, 0.0, 0.0, (boulder ? 4.0 : conifer ? 0.0 : 2.0) + step(0.5, fract(11.0 * random.z)));
    skyLight = vec4(0.0, 0.0, 0.0, boulder ? 1.0 : spread * (1.2 - 0.3 * random.y));
    air = vec4(0.0, 0.0, 0.0, random.z);
#if LIT
    Lights lights = readLights();
    vec3 crown = offset + vec3(0.0, 0.7 * height, 0.0);
    vec3 direction = normalize(crown);
    stance.w *= ramp(0.45, 0.9, throughClouds(direction, length(crown)));
    vec4 cached = lightMapAt(position);
    vec3 lit = daylightOn(fromCamera(crown), toKey, cached.x, 0.0, lights);
    vec3 shaded = daylightOn(fromCamera(crown), vec3(0.0, 1.0, 0.0), 2.0, cached.y, lights);
    air.rgb = throughAir(vec3(0.0), direction, length(crown), lights);
    vec3 clear = throughAir(vec3(1.0), direction, length(crown), lights) - air.rgb;

    vec3 leaves = conifer ? mix(forestColour, grassColour, 0.1) : mix(forestColour, grassColour, 0.45);
    leaves = mix(leaves, strawColour, (conifer ? 0.05 : 0.2) * pow(random.z, 3.0) + 0.1 * cover.dry);
    leaves = mix(leaves, 1.15 * forestColour, 0.8 * ramp(1.0, 2.0, spread));
    vec3 rock = mix(mix(rockColour, sandstoneColour, cover.desert), 1.6 * ashColour, cover.ash);
    vec3 albedo = (boulder ? rock : leaves) * (0.8 + 0.4 * fract(91.0 * random.z));
    keyLight.rgb = clear * albedo * lit;
    skyLight.rgb = clear * albedo * (SKY_GAIN * shaded + lavaGlow(terrain.toLava));
#endif
}
