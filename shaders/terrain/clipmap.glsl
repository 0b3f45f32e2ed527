// Reads a base that is streamed in as tiles: a clipmap, whose levels fade into one another with
// distance. The twin is world/drainage/sampling.py, and world/drainage/texels.py makes the texels.
//
// The atlas has a square band of rows for each level, which holds its tiles in slots that wrap
// round, so the camera's moving moves none. A node's twelve channels are three texels side by side.

const int CLIPMAP_LEVELS = 13;
const int TEXELS_PER_NODE = 3;
const float TILE_CELLS = 32.0;  // a tile has one more texel than this along a side
const float FADE_START = 0.75;  // of a level's reach
const float PIECE_TEXELS = 0.62;  // a river is taken as straight this far up and down
// Two waters blend over this share of a texel, plus this share of the water's half-width or of the
// distance ashore, whichever is more. So a lake, and dry land, show no crease between them.
const float SOFTNESS_TEXELS = 0.02;
const float SOFTNESS_WIDTHS = 0.22;

uniform sampler2D clipmapAtlas;
layout(std140) uniform Clipmap {
    float clipmapSlots;  // along a band's side
    int clipmapTop;  // the coarsest level
    float clipmapTexel;  // metres across a texel of level 0, the finest
    vec2 clipmapCell;  // the camera, in whole texels of level 0, less whole turns of the slots
    vec2 clipmapOffset;  // and the fraction of a texel past that
    vec4 clipmapLevel[CLIPMAP_LEVELS];  // reach in metres, and an outdated level's Stretch
};

struct BaseSample {
    vec4 ground;  // height, its slope east and south, and metres to a stream's bed
    vec4 water;  // metres east and south to the nearest water's middle, its level, its half-width
    vec4 rock;  // metres to lava, radii from a volcano, crest, and relief
    float toMiddle;  // the length of water.xy, but right between two rivers too
    vec2 current;  // the slope of the water's level
};

struct ClipmapCell {
    ivec2 node;  // its north-west corner
    vec2 fraction;
    float metres;  // along its side
};

// Float32 holds the whole texels exactly, so the fraction keeps all its bits at any distance.
ClipmapCell clipmapCellAt(int level, vec2 position) {
    float scale = float(1 << level);
    vec2 whole = floor(clipmapCell / scale);
    vec2 past = (clipmapCell - whole * scale + clipmapOffset + position / clipmapTexel) / scale;
    vec2 node = whole + floor(past);
    vec2 tile = floor(node / TILE_CELLS);
    vec2 slot = tile - clipmapSlots * floor((tile + 0.5) / clipmapSlots);
    slot.y += float(level) * clipmapSlots;
    vec2 texel = slot * (TILE_CELLS + 1.0) + node - tile * TILE_CELLS;
    return ClipmapCell(ivec2(texel), fract(past), clipmapTexel * scale);
}

// A cell's four corners, as columns. Hardware filtering has only eight bits between two texels,
// which would leave stairs in the ground.
mat4 cornersOf(ClipmapCell cell, int group) {
    ivec2 texel = ivec2(TEXELS_PER_NODE * cell.node.x + group, cell.node.y);
    return mat4(texelFetch(clipmapAtlas, texel, 0),
        texelFetch(clipmapAtlas, texel + ivec2(TEXELS_PER_NODE, 0), 0),
        texelFetch(clipmapAtlas, texel + ivec2(0, 1), 0),
        texelFetch(clipmapAtlas, texel + ivec2(TEXELS_PER_NODE, 1), 0));
}

vec4 channelOf(mat4 corners, int channel) {
    return vec4(corners[0][channel], corners[1][channel], corners[2][channel], corners[3][channel]);
}

// Each corner knows a short piece of the river that is nearest to it. Near a confluence they know
// different rivers, so a soft minimum favours those whose piece is nearest to this point.
void blendWater(inout BaseSample base, mat4 corners, vec4 east, vec4 south, vec4 weights,
    float side) {
    vec4 x = channelOf(corners, 0);
    vec4 z = channelOf(corners, 1);
    vec4 levels = channelOf(corners, 2);
    vec4 halfWidths = channelOf(corners, 3);
    vec4 scale = inversesqrt(x * x + z * z + 1e-12);
    float piece = PIECE_TEXELS * side;
    vec4 wet = sign(halfWidths);  // a corner that knows of no water gives a distance, and no more
    east *= wet;
    south *= wet;
    vec4 along = clamp((south * x - east * z) * scale, -piece, piece) * scale;
    vec4 toEast = x - east - along * z;
    vec4 toSouth = z - south + along * x;
    vec4 metres = sqrt(toEast * toEast + toSouth * toSouth);

    vec4 ashore = metres - halfWidths;
    float least = min(min(ashore.x, ashore.y), min(ashore.z, ashore.w));
    float softness = SOFTNESS_TEXELS * side
        + SOFTNESS_WIDTHS * dot(weights, max(halfWidths, ashore));
    vec4 favour = exp2((least - ashore) / softness);
    vec4 shares = weights * favour + 1e-30;
    shares /= dot(shares, vec4(1.0));
    base.water = vec4(
        dot(shares, toEast), dot(shares, toSouth), dot(shares, levels), dot(shares, halfWidths));
    base.toMiddle = dot(shares, metres);

    // The fall along the cell's north, south, west and east edges, where both ends are favoured.
    vec4 edges = (weights.xzxy + weights.ywzw) * favour.xzxy * favour.ywzw;
    vec4 rises = edges * (levels.ywzw - levels.xzxy);
    base.current = (rises.xz + rises.yw) / ((edges.xz + edges.yw + 0.01) * side);
}

BaseSample levelSample(int level, vec2 position) {
    ClipmapCell cell = clipmapCellAt(level, position);
    vec4 east = cell.fraction.x - vec4(0.0, 1.0, 0.0, 1.0);  // from each corner
    vec4 south = cell.fraction.y - vec4(0.0, 0.0, 1.0, 1.0);
    vec4 weights = (1.0 - abs(east)) * (1.0 - abs(south));
    vec4 slackEast = 1.0 + 2.0 * abs(east);
    vec4 slackSouth = 1.0 + 2.0 * abs(south);
    east *= cell.metres;
    south *= cell.metres;
    mat4 ground = cornersOf(cell, 0);

    BaseSample base;
    base.ground = ground * weights;
    // The height is a bicubic Hermite patch, which has no crease from one cell to the next.
    base.ground.x = dot(weights * weights, slackEast * slackSouth * channelOf(ground, 0)
        + slackSouth * east * channelOf(ground, 1) + slackEast * south * channelOf(ground, 2));
    blendWater(base, cornersOf(cell, 1), east, south, weights, cell.metres);
    base.rock = cornersOf(cell, 2) * weights;

    vec3 stretch = clipmapLevel[level].yzw;
    base.ground.xyz = base.ground.xyz * stretch.x + vec3(stretch.y, 0.0, 0.0);
    base.water.zw = base.water.zw * stretch.xz + vec2(stretch.y, 0.0);
    return base;
}

// The finest level that reaches so many metres east or south of the camera.
int levelReaching(float away) {
    int level = 0;
    for (int finer = 0; finer < CLIPMAP_LEVELS - 1; finer++) {
        level += int(finer < clipmapTop && away >= clipmapLevel[finer].x);
    }
    return level;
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
