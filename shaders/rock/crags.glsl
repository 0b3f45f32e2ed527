// Bare rock: beds with ledges, split by joints into blocks, at every size down to a pixel.
// It is all a function of the 3D position, so a cliff does not stretch it.
#include "noise/perlin3.glsl"
#include "rock/detail.glsl"

const int CRAG_LACUNARITY = 3;
const float CRAG_TILT = 0.13;
const float FACET_TILT = 0.85;
const float LEDGE_TILT = 1.1;
const float BEDS_PER_CELL = 1.7;
const float NARROWEST_JOINT = 0.03;  // of a block

// One size of block. `warp` bends the lattice, and decides which of its joints are open.
RockDetail blocksAt(ivec3 cell, vec3 point, vec4 warp, vec3 normal, float blur, uint blockSeed) {
    float level = BEDS_PER_CELL * (point.y + 0.3 * warp.x);
    vec2 stagger = randomOf(hash1(int(floor(level)), blockSeed)).xy;
    // Two sets of joints cross at right angles. They lean, so that they are not a wall's.
    vec2 across = vec2(point.x + point.z, point.x - point.z) + stagger
        + vec2(0.7, -0.6) * warp.x + (stagger.yx - 0.5) * (fract(level) - 0.5) * 0.7;
    vec3 inBlocks = vec3(across.x, level, across.y);
    ivec3 block = ivec3(cell.x + cell.z, 0, cell.x - cell.z) + ivec3(floor(inBlocks));
    vec4 random = randomOf(hash3(block, blockSeed)) - 0.5;

    vec3 fromMiddle = fract(inBlocks) - 0.5;
    vec3 width = NARROWEST_JOINT + blur * vec3(0.35, 0.55, 0.35);
    vec3 groove = max(1.0 - (0.5 - abs(fromMiddle)) / width, 0.0);
    // A set of joints that lies along the face would smear across it.
    vec3 facing = vec3(0.707 * (normal.x + normal.z), normal.y, 0.707 * (normal.x - normal.z));
    vec3 open = clamp(0.2 + 1.2 * warp.yzw, 0.0, 1.0) * (1.0 - facing * facing) * groove;
    float face = 1.0 - max(groove.x, max(groove.y, groove.z));
    // A block that juts out has a ledge on top, and one that is set back lies in the shade above.
    float jut = 2.0 * random.w;
    float ledge = ramp(0.0, width.y, fromMiddle.y - 0.5 + 0.3 * jut) * step(0.0, jut);
    float slant = random.x * fromMiddle.x + random.z * fromMiddle.z;
    float overhung = ramp(0.0, 0.3 + width.y, fromMiddle.y - 0.5 - 0.7 * jut + slant)
        * step(jut, 0.0);

    RockDetail blocks;
    blocks.push = face * (FACET_TILT * random.xyz + vec3(0.0, LEDGE_TILT * (ledge - 0.12), 0.0));
    blocks.tone = face * (0.8 * random.y + 0.8 * ledge)
        + 0.7 * (stagger.x - 0.5) * (1.0 - groove.y);
    float crack = max(open.y * groove.y, max(open.x * groove.x, open.z * groove.z));
    blocks.hollow = max(crack * inversesqrt(1.0 + 20.0 * blur), 0.8 * overhung * face);
    return blocks;
}

// `bare` is the share of the place that is rock. Where it is 0, the loop is skipped.
RockDetail rockCrags(Rock rock, vec3 position, vec3 normal, float bare, float shortest) {
    ivec3 cell = rock.cell;
    vec3 point = rock.offset + position / rock.size;
    RockDetail sum = RockDetail(vec3(0.0), 0.0, 0.0);
    float smallest = bare > 0.0 ? shortest : rock.size;
    for (float size = rock.size; size > smallest; size /= float(CRAG_LACUNARITY)) {
        uint own = rock.seed + uint(16.0 * size);
        vec4 n = perlin3GradAt(cell, point, own);
        RockDetail blocks = blocksAt(cell, point, n, normal, shortest / size, own);
        float seen = bare * ramp(1.0, 2.0, size / shortest) * (size < rock.size ? 1.0 : 0.6);
        sum.push += seen * (blocks.push - CRAG_TILT * n.yzw);
        // From close by, the shade of a ledge that is not really there would look like paint.
        seen *= 1.0 / (1.0 + size / (70.0 * shortest));
        sum.tone += seen * (0.8 * blocks.tone + 0.5 * n.x);
        sum.hollow += (1.0 - sum.hollow) * seen * 0.85 * blocks.hollow;
        // Each size is bent by the one before, which folds the beds.
        point += vec3(0.05, 0.04, -0.05) * n.x;
        cell *= CRAG_LACUNARITY;
        point *= float(CRAG_LACUNARITY);
    }
    return sum;
}
