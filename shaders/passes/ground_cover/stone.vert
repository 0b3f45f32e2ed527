// A stone: three bands of facets round an axis, with every corner moved at random.
#include "passes/ground_cover/item.glsl"

const int SIDES = QUADS / 3;
// Radius and height of each ring, from under the ground to the top.
const vec2 RINGS[4] = vec2[](vec2(0.95, -0.3), vec2(1.02, 0.28), vec2(0.64, 0.68), vec2(0.0, 0.8));

out vec3 inStone;  // in its radii, from its foot
out vec3 normal;
out vec3 offset;
flat out vec4 key;  // a: a random number
flat out vec4 sky;  // a: the haze
flat out vec3 albedo;

vec3 cornerAt(Item stone, int side, int ring) {
    side = ring == 3 ? 0 : side % SIDES;
    vec4 dice = randomOf(hash2(ivec2(side + 16 * ring, 255.5 * stone.random), 1u)) - 0.5;
    float angle = 2.0 * PI * (float(side) + 0.7 * dice.x) / float(SIDES);
    vec2 level = RINGS[ring].x * (1.0 + 0.5 * dice.y) * vec2(cos(angle), sin(angle));
    level.x *= 0.8 + 0.7 * fract(13.0 * stone.random);
    level = toLattice(level, vec2(cos(40.0 * stone.random), sin(40.0 * stone.random)));
    return vec3(level.x, RINGS[ring].y + 0.3 * dice.z, level.y);
}

void main() {
    int quad = gl_VertexID >> 2;
    Item stone = itemNumber(quad / QUADS);
    int corner = gl_VertexID & 3;
    inStone = cornerAt(stone, quad % SIDES + (corner & 1), quad % QUADS / SIDES + (corner >> 1));
    normal = vec3(inStone.x, 1.6 * inStone.y, inStone.z);
    float height = inStone.y + dot(inStone.xz, stone.slope);
    offset = stone.foot + stone.size * vec3(inStone.x, height, inStone.z);
    gl_Position = viewProjection * vec4(offset, 1.0);
    key = vec4(stone.key, stone.random);
    sky = vec4(stone.sky, stone.haze);
    albedo = stone.albedo;
}
