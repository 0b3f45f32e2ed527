// Sets one tuft of grass or one stone on the ground, and lights it. A texel for each, every frame.
#include "passes/common/sea.glsl"
#include "passes/forest/shadow.glsl"
#include "passes/lava/glow.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/albedo.glsl"
#include "passes/terrain/detail.glsl"
#include "passes/terrain/lod.glsl"

// A cell's middle, east and south; its ID; its width, less than 0 for stone.
uniform sampler2D coverCells;
uniform float coverReach;  // in cells
uniform float forestGrass;
uniform float forestBoulders;
uniform float swayPhase;  // in turns

const vec3 TOE_ALBEDO = vec3(0.016, 0.018, 0.022);
const vec2 GUSTS_PER_CELL = vec2(23.0, -9.0);  // whole numbers, so that the lattice can move
const float GUSTS_PER_TURN = 9.0;

layout(location = 0) out vec4 stance;  // its foot's offset from the camera, and its size
layout(location = 1) out vec4 keyLight;  // on a white surface that faces it; a: a random number
layout(location = 2) out vec4 skyLight;  // a: how hard the wind presses it
layout(location = 3) out vec4 albedo;  // a: a stone's heat; a tuft's flower, or less than 0
layout(location = 4) out vec4 slope;  // zw: the cell's width, and the haze's opacity

float grassChance(Cover cover, float width) {
    float tussock = ramp(1.0, 3.0, width);
    float sward = soilOf(cover) * (1.0 - 0.45 * cover.forest) * (1.0 - 0.4 * cover.tundra);
    float barren = (1.0 - cover.snow) * (1.0 - cover.rock) * (1.0 - cover.ash)
        * (1.0 - cover.beach);
    return forestGrass * max(sward * (1.0 - 0.25 * tussock * (1.0 - cover.heath)),
        0.16 * tussock * barren);
}

float stoneChance(Terrain terrain, Cover cover) {
    float stony = 0.05 + 0.1 * cover.tundra + 0.1 * cover.desert
        + 0.9 * max(cover.scree, cover.ash);
    return 2.0 * forestBoulders * stony * ramp(-1.0, 0.6, terrain.fray) * (1.0 - cover.snow)
        * (1.0 - 0.85 * cover.rock) * ramp(0.9, 0.7, length(terrain.shape.yz));
}

void main() {
    vec4 cell = texelFetch(coverCells, ivec2(gl_FragCoord.xy), 0);
    float width = abs(cell.w);
    ivec2 name = ivec2(cell.z, 100.0 * cell.w);
    vec4 dice = randomOf(hash2(name, seed));
    vec4 more = randomOf(hash2(name, seed + 1u));
    vec2 position = cell.xy + width * (dice.xy - 0.5);

    // What stands here is judged from the same octaves at any distance; its foot is on the mesh.
    Terrain terrain = terrainAt(position, octavesDownTo(2.0 * width));
    float altitude = terrain.shape.x - waterLevel;
    Cover cover = coverOf(terrain, altitude, localClimate(position), width);
    vec3 ground = terrainAt(position, meshOctaves(position)).shape;
    vec3 offset = vec3(position.x, ground.x - cameraHeight, position.y);

    bool stone = cell.w < 0.0;
    // A flow pushes a bank of rounded toes before it and to each side, which gives it thickness.
    float front = abs(terrain.toLava + 3.0 + 2.0 * terrain.fray);
    bool toe = stone && front < 3.0 * width + 1.0;
    float chance = stone ? stoneChance(terrain, cover) : grassChance(cover, width);
    bool stands = (toe || dice.z < chance * step(3.0, terrain.toLava))
        && altitude > 0.2 && terrain.toWater > 0.3;
    // Each grows in at a distance of its own, so that no ring shows.
    float reach = width * coverReach * mix(0.7, 1.0, more.x);
    float grown = stands ? ease(reach, 0.65 * reach, length(offset)) : 0.0;
    float tall = 0.42 * pow(width, 0.4) * (0.6 + 0.6 * dice.w) * (1.0 - 0.45 * cover.tundra)
        * clamp(1.0 + 0.3 * terrain.fray, 0.5, 1.5);
    float bulk = toe ? 0.45 + 0.45 * dice.w : 0.05 + 0.22 * dice.w * dice.w * dice.w;
    stance = vec4(offset, grown * (stone ? width * bulk : tall));

    Lights lights = readLights();
    vec4 cached = horizonMapAt(position);
    float sunlit = keyVisibility(fromCamera(offset), cached.x)
        * ramp(-0.15, 0.25, dot(normalOfSlope(ground.yz), toKey))
        * treeShadow(shadowMapUv(offset), 0.6, 1.0);
    float gust = sin(2.0 * PI * (GUSTS_PER_TURN * swayPhase + 0.25 * terrain.fray + 0.15 * more.y
        - dot(onDetailLattice(position), GUSTS_PER_CELL)));
    keyLight = vec4(lights.key * sunlit / PI, more.y);
    skyLight = vec4(ambientLight(lights) * cached.y + (toe ? 0.3 : 1.0) * lavaGlow(terrain.toLava),
        0.6 + 0.4 * gust);

    vec3 blades = mix(meadowAlbedo(terrain, cover), strawColour,
        max(cover.desert, 0.6 * more.z * more.z * ramp(0.0, 3.0, width)));
    float bloom = ramp(-0.1, 0.9, terrain.fray - terrain.patches) * (1.0 - cover.dry);
    bool flowers = more.w < 0.02 + 0.4 * bloom * (1.0 - cover.forest) && width < 1.0;
    albedo.rgb = (stone ? 0.95 * stoneAlbedo(terrain, cover) : blades) * (0.8 + 0.45 * more.z);
    albedo.a = flowers && cover.desert < 0.5 ? fract(0.5 * terrain.mottle + 0.3 * more.x) : -1.0;
    albedo.a = stone ? 0.0 : albedo.a;
    albedo = toe ? vec4(TOE_ALBEDO, 0.2 + more.w * more.w) : albedo;
    vec3 direction = normalize(offset);
    vec3 clear = throughAir(vec3(1.0), direction, length(offset), lights)
        - throughAir(vec3(0.0), direction, length(offset), lights);
    slope = vec4(terrain.shape.yz, width, 1.0 - clear.g);
}
