// A tuft of grass. Each blade is a long diamond, bent at its waist: root, left, right and tip.
// In a tuft that flowers, the last few diamonds are the heads on the first few blades. Fallen
// leaves are the same diamonds, lying down.
#include "passes/ground_cover/haze.glsl"
#include "passes/ground_cover/item.glsl"
#include "passes/ground_cover/traits.glsl"
#include "passes/shadows/solids.glsl"

uniform vec2 windVelocity;

const int HEADS = 2;
const float BLADE_WIDTH_M = 0.022;  // in a cell of 1 m; wider cells have coarser grass
const float HEAD_M = 0.022;
const float BEND_PER_M_PER_S = 0.028;
const vec3 PETALS[4] = vec3[](
    vec3(0.7, 0.7, 0.62), vec3(0.7, 0.5, 0.03), vec3(0.3, 0.14, 0.5), vec3(0.6, 0.07, 0.05));

const vec2 LEAF_M = vec2(0.15, 0.05);  // a fallen one's length and half-width, in a cell of 1 m
const vec2 TWIG = vec2(6.0, 0.25);  // its length and width, as multiples of a leaf's
const float LEAF_CURL = 0.65;  // the slope of its halves
const vec3 LEAF_VARIETY = vec3(1.7, 1.45, 0.8);
const float SHADOW_BIAS_M = 0.6;

out vec3 radiance;

struct Vertex {
    vec3 offset;
    vec3 albedo;  // with its ambient occlusion
    float facing;  // the share of the key light that it catches
};

// `along` runs from 0 to 1, and `aside` from -1 to 1.
Vertex leafVertex(Item tuft, int number, float along, float aside) {
    vec4 dice = randomOf(hash2(ivec2(number, 255.5 * tuft.random), 0u));
    vec4 more = randomOf(hash2(ivec2(number, 255.5 * tuft.random), 1u));
    vec2 heading = vec2(cos(2.0 * PI * dice.z), sin(2.0 * PI * dice.z));
    vec2 inLeaf = tuft.size * (0.7 + 0.6 * dice.w) * LEAF_M * vec2(along - 0.5, aside);
    bool twig = number == 0;
    inLeaf *= twig ? TWIG : vec2(1.0);
    vec2 level = 1.5 * tuft.cellWidth * (dice.xy - 0.5) + toLattice(inLeaf, heading);
    vec2 tilt = (twig ? TWIG.y : LEAF_CURL) * (2.0 * more.xy - 1.0);
    float rise = dot(level, tuft.slope) + dot(inLeaf, tilt) + LEAF_CURL * abs(inLeaf.y)
        + 0.03 * tuft.size * more.z;
    vec3 normal = normalOfSlope(tuft.slope + toLattice(tilt + vec2(0.0, 0.4 * aside), heading));
    return Vertex(tuft.foot + vec3(level, rise).xzy,
        tuft.albedo * (0.3 + LEAF_VARIETY * more.w * more.w) * (0.6 + 0.8 * along),
        saturate(dot(normal, toKey)));
}

Vertex bladeVertex(Item tuft, int blade, float along, float aside) {
    bool head = tuft.trait >= 0.0 && blade >= QUADS - HEADS;
    blade -= head ? QUADS - HEADS : 0;

    vec4 dice = randomOf(hash2(ivec2(blade, 255.5 * tuft.random), 0u));
    vec2 outward = vec2(cos(2.0 * PI * dice.x), sin(2.0 * PI * dice.x));
    float tussock = ramp(1.0, 3.0, tuft.cellWidth);
    vec2 root = outward * sqrt(dice.y) * mix(0.75 * min(tuft.cellWidth, 0.7), 0.24, tussock);
    vec2 lean = outward * (0.15 + (0.55 + 0.3 * tussock) * dice.z)
        + BEND_PER_M_PER_S * tuft.gust * windVelocity;
    bool stalk = tuft.trait >= 0.0 && blade < HEADS;
    float height = tuft.size * (stalk ? 1.15 : 0.5 + 0.6 * dice.w);
    lean *= stalk ? 0.4 : 1.0;
    float up = head ? 1.0 : along;
    vec3 spine = height * up * normalize(vec3(lean * (0.3 + 0.9 * up), 1.0).xzy);
    vec3 offset = tuft.foot + vec3(root, dot(root, tuft.slope) - 0.02).xzy + spine;

    // Blades turn to face the camera, and are never so thin that they would flicker.
    vec3 toEye = -normalize(offset);
    vec3 right = unitOrZero(cross(vec3(lean, 1.0).xzy, toEye));
    float pixel = length(offset) * pixelAngle;
    float width = head ? HEAD_M : 0.6 * BLADE_WIDTH_M * sqrt(tuft.cellWidth);
    width = max(width, 0.6 * pixel) * min(tuft.size / 0.12, 1.0);
    offset += width * (aside * right + (head ? 2.0 * along - 1.0 : 0.0) * cross(toEye, right));

    // Leaves pass light through, so they are bright from either side. Roots are in the shade.
    float facing = abs(dot(normalize(vec3(outward, 0.9).xzy), toKey));
    float open = mix(0.4, 1.4, up * (0.6 + 0.4 * dice.w));
    vec3 albedo = tuft.albedo * mix(vec3(1.0), vec3(1.45, 1.2, 0.95), up * dice.z);
    albedo = head ? 0.6 * PETALS[int(3.99 * tuft.trait)] : albedo;
    return Vertex(offset, albedo * open, 0.25 + 0.7 * facing);
}

void main() {
    int quad = gl_VertexID >> 2;
    Item tuft = itemNumber(quad / QUADS);
    int corner = gl_VertexID & 3;
    float along = corner == 0 ? 0.0 : corner == 3 ? 1.0 : 0.5;
    float aside = corner == 1 ? -1.0 : corner == 2 ? 1.0 : 0.0;
    Vertex vertex = bladeVertex(tuft, quad % QUADS, along, aside);
    if (tuft.trait == FALLEN_LEAVES) {
        vertex = leafVertex(tuft, quad % QUADS, along, aside);
    }
    gl_Position = viewProjection * vec4(vertex.offset, 1.0);
    float lit = treeShadow(vertex.offset, SHADOW_BIAS_M, 1.0)
        * modelShadow(vertex.offset, vec3(0.0));
    vec3 light = tuft.sky + tuft.key * (lit * vertex.facing);
    radiance = throughHaze(vertex.albedo * light, tuft.key, tuft.sky, tuft.haze);
}
