// A stone: two bands of flat facets round an axis, with every corner moved at random.
#include "passes/ground_cover/item.glsl"

const int SIDES = QUADS / 3;
// Radius and height of each ring, from under the ground to the top.
const vec2 RINGS[4] = vec2[](vec2(0.9, -0.4), vec2(1.05, 0.25), vec2(0.65, 0.7), vec2(0.0, 0.8));

out vec3 radiance;

vec3 cornerAt(Item stone, int side, int ring) {
    side = ring == 3 ? 0 : side % SIDES;
    vec4 dice = randomOf(hash2(ivec2(side + 8 * ring, 255.5 * stone.random), 1u)) - 0.5;
    float angle = 2.0 * PI * ((float(side) + 0.55 * dice.x) / float(SIDES) + 7.0 * stone.random);
    vec2 level = RINGS[ring].x * (1.0 + 0.5 * dice.y) * vec2(cos(angle), sin(angle));
    level.x *= 0.7 + 0.7 * fract(13.0 * stone.random);
    return vec3(level, RINGS[ring].y + 0.3 * dice.z + dot(level, stone.slope)).xzy;
}

void main() {
    int quad = gl_VertexID >> 2;
    Item stone = itemNumber(quad / QUADS);
    int side = quad % SIDES;
    int ring = quad % QUADS / SIDES;
    vec3 corners[4] = vec3[](cornerAt(stone, side, ring), cornerAt(stone, side + 1, ring),
        cornerAt(stone, side, ring + 1), cornerAt(stone, side + 1, ring + 1));
    int corner = gl_VertexID & 3;
    gl_Position = viewProjection * vec4(stone.foot + stone.size * corners[corner], 1.0);

    vec3 normal = normalize(cross(corners[2] - corners[1], corners[3] - corners[0]));
    float open = mix(0.25, 1.0, ramp(-0.2, 0.6, RINGS[ring + (corner >> 1)].y));
    vec3 light = stone.sky * (0.6 + 0.4 * normal.y) + stone.key * (saturate(dot(normal, toKey)) + 0.05);
    radiance = throughHaze(stone, stone.albedo * open * light);
}
