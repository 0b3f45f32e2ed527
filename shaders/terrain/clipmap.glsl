// Reads a base that is streamed in as tiles: a clipmap, whose levels fade into one another with
// distance. The twin is world/drainage/sampling.py, and world/drainage/texels.py makes the texels.
//
// The atlas has a band of rows for each level, and in each band a square for each group of four
// channels. A square holds its tiles in slots that wrap round, so the camera's moving moves none.

const int CLIPMAP_LEVELS = 7;
const float FINEST_TEXEL_M = 62.5;
const float TILE_CELLS = 32.0;  // a tile has one more texel than this along a side
const float FADE_START = 0.75;  // of a level's reach

uniform sampler2D clipmapAtlas;
uniform float clipmapSlots;  // along a square's side
uniform int clipmapTop;  // the coarsest level
uniform vec2 clipmapCell;  // the camera, in whole texels of level 0, less whole turns of the slots
uniform vec2 clipmapOffset;  // and the fraction of a texel past that
uniform vec4 clipmapLevel[CLIPMAP_LEVELS];  // reach in metres, and the Stretch of an outdated level

struct BaseSample {
    vec4 ground;  // height, its slope east and south, and metres to a stream's bed
    vec4 water;  // metres east and south to the nearest water's middle, its level, its half-width
    vec4 rock;  // metres to lava, radii from a volcano, crest, and relief
    float toMiddle;  // the length of water.xy, but right between two rivers too
    vec2 current;  // the slope of the water's level
};

struct ClipmapCell {
    ivec2 texel;  // its north-west corner, in the first square
    vec2 fraction;
    float metres;  // along its side
};

// Float32 holds the whole texels exactly, so the fraction keeps all its bits at any distance.
ClipmapCell clipmapCellAt(int level, vec2 position) {
    float scale = float(1 << level);
    vec2 whole = floor(clipmapCell / scale);
    vec2 past = (clipmapCell - whole * scale + clipmapOffset + position / FINEST_TEXEL_M) / scale;
    vec2 node = whole + floor(past);
    vec2 tile = floor(node / TILE_CELLS);
    vec2 slot = tile - clipmapSlots * floor((tile + 0.5) / clipmapSlots);
    slot.y += float(level) * clipmapSlots;
    vec2 texel = slot * (TILE_CELLS + 1.0) + node - tile * TILE_CELLS;
    return ClipmapCell(ivec2(texel), fract(past), FINEST_TEXEL_M * scale);
}

// A cell's four corners, as columns. Hardware filtering has only eight bits between two texels,
// which would leave stairs in the ground.
mat4 cornersOf(ClipmapCell cell, int square) {
    ivec2 texel = cell.texel + ivec2(square * int(clipmapSlots * (TILE_CELLS + 1.0)), 0);
    return mat4(texelFetch(clipmapAtlas, texel, 0), texelFetch(clipmapAtlas, texel + ivec2(1, 0), 0),
        texelFetch(clipmapAtlas, texel + ivec2(0, 1), 0), texelFetch(clipmapAtlas, texel + 1, 0));
}

vec4 channelOf(mat4 corners, int channel) {
    return vec4(corners[0][channel], corners[1][channel], corners[2][channel], corners[3][channel]);
}

BaseSample levelSample(int level, vec2 position) {
    ClipmapCell cell = clipmapCellAt(level, position);
    vec2 f = cell.fraction;
    vec4 east = f.x - vec4(0.0, 1.0, 0.0, 1.0);  // from each corner, in texels
    vec4 south = f.y - vec4(0.0, 0.0, 1.0, 1.0);
    vec4 weights = (1.0 - abs(east)) * (1.0 - abs(south));
    mat4 ground = cornersOf(cell, 0);
    mat4 water = cornersOf(cell, 1);

    BaseSample base;
    base.ground = ground * weights;
    base.water = water * weights;
    base.rock = cornersOf(cell, 2) * weights;
    // Half of each corner's own slope makes the blend exact for any parabola, so no facets show.
    vec4 rises = channelOf(ground, 1) * east + channelOf(ground, 2) * south;
    base.ground.x += 0.5 * cell.metres * dot(weights, rises);
    // Vectors to two rivers cancel midway between them. Their lengths do not.
    vec4 x = channelOf(water, 0);
    vec4 z = channelOf(water, 1);
    base.toMiddle = max(
        length(base.water.xy), dot(weights, sqrt(x * x + z * z)) - 0.5 * cell.metres);
    vec4 levels = channelOf(water, 2);
    base.current = vec2(mix(levels.y - levels.x, levels.w - levels.z, f.y),
        mix(levels.z - levels.x, levels.w - levels.y, f.x)) / cell.metres;

    vec3 stretch = clipmapLevel[level].yzw;
    base.ground.xyz = base.ground.xyz * stretch.x + vec3(stretch.y, 0.0, 0.0);
    base.water.zw = base.water.zw * stretch.xz + vec2(stretch.y, 0.0);
    return base;
}

// The finest level that reaches so many metres east or south of the camera.
int levelReaching(float away) {
    int level = 0;
    for (int finer = 0; finer < CLIPMAP_LEVELS - 1; finer++) {
        level += int(away >= clipmapLevel[finer].x);
    }
    return min(level, clipmapTop);
}

// The share that a level takes, of what the finer ones have left.
float levelShare(int level, float away) {
    float reach = clipmapLevel[level].x;
    return level < clipmapTop ? 1.0 - smoothstep(FADE_START * reach, reach + 0.01, away) : 1.0;
}

// Past the last tile, its edge is drawn out.
vec2 withinClipmap(vec2 position) {
    float reach = clipmapLevel[clipmapTop].x - 1.0;
    return min(max(position, -reach), reach);
}

BaseSample clipmapAt(vec2 position) {
    float away = max(abs(position.x), abs(position.y));
    BaseSample sum = BaseSample(vec4(0.0), vec4(0.0), vec4(0.0), 0.0, vec2(0.0));
    float left = 1.0;
    for (int level = levelReaching(away); left > 0.0; level++) {
        float share = left * levelShare(level, away);
        BaseSample base = levelSample(level, withinClipmap(position));
        sum = BaseSample(sum.ground + share * base.ground, sum.water + share * base.water,
            sum.rock + share * base.rock, sum.toMiddle + share * base.toMiddle,
            sum.current + share * base.current);
        left -= share;
    }
    return sum;
}
