// The billboard for a plume's impostor: a grid bent to follow the near side of the smoke, so that
// the depth test hides it behind the ground.
#include "passes/common/camera.glsl"
#include "passes/plume/window.glsl"

const ivec2 CORNERS[6] = ivec2[](
    ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(0, 1), ivec2(1, 0), ivec2(1, 1));

out vec4 projectiveUv;  // the impostor's UV is xy / zw; w is also the distance

// The range of U that the bounding spheres cover near V = `along`. Trimming to it saves fill rate.
vec2 smokySpan(Window window, float along) {
    float row = (window.ends.y - window.ends.x) / float(ROWS);
    float y = mix(window.ends.x, window.ends.y, along);
    vec2 span = vec2(WIDEST, -WIDEST);
    for (int i = 0; i < BEADS; i++) {
        vec3 disc = discOf(window.axes, bead(i));
        float squared = square(disc.z) - square(max(abs(disc.y - y) - 0.5 * row, 0.0));
        vec2 chord = disc.x + vec2(-1.0, 1.0) * sqrt(max(squared, 0.0));
        span = squared > 0.0 ? vec2(min(span.x, chord.x), max(span.y, chord.y)) : span;
    }
    vec2 sides = mix(window.sides.xy, window.sides.zw, along);
    return span.x < span.y ? clamp((span - sides.x) / (sides.y - sides.x), 0.0, 1.0) : vec2(0.5);
}

void main() {
    int cell = gl_VertexID / 6;
    vec2 uv = vec2(ivec2(cell % COLUMNS, cell / COLUMNS) + CORNERS[gl_VertexID % 6])
        / vec2(COLUMNS, ROWS);
    Window window = plumeWindow();
    vec2 span = smokySpan(window, uv.y);
    uv.x = mix(span.x, span.y, uv.x);
    vec3 direction = windowDirection(window, uv);

    vec2 mean = vec2(0.0);
    for (int i = 0; i < BEADS; i++) {
        vec4 sphere = bead(i);
        float metres = length(sphere.xyz);
        float miss = distance(direction * metres, sphere.xyz) / sphere.w;
        mean += vec2(max(metres - 0.35 * sphere.w, 250.0), 1.0) / square(0.1 + miss * miss);
    }
    float metres = mean.x / mean.y;
    gl_Position = viewProjection * vec4(direction * metres, 1.0);

    // Weighting by distance and width undoes the grid's folds and the trapezium's taper.
    vec2 sides = mix(window.sides.xy, window.sides.zw, uv.y);
    float width = sides.y - sides.x;
    projectiveUv = metres * vec4(uv.x * width, uv.y, width, 1.0);
}
