// The sky: the disc of the sun or moon, and the stars, behind passes/sky/backdrop.glsl.
#include "passes/common/camera.glsl"
#include "passes/common/plane.glsl"
#include "common/random.glsl"
#include "passes/post/emit.glsl"

uniform sampler2D skyBackdrop;

const float DISC_RADIUS = 0.011;  // radians; over twice life size, as it looks to the eye
const float STAR_CELLS = 110.0;  // along the sphere's radius

out vec4 colour;

// At most one star in each cell of a grid through the unit sphere. Most are faint.
vec3 stars(vec3 direction) {
    vec3 inGrid = direction * STAR_CELLS;
    vec3 cell = floor(inGrid);
    vec4 random = randomOf(hash3(ivec3(cell), 0u));
    vec3 star = normalize(cell + 0.3 + 0.4 * random.xyz);
    float radius = min(1.1 * pixelAngle, 0.35 / STAR_CELLS);
    float spot = square(ramp(radius, 0.0, distance(star, direction)));
    float brightness = 0.02 * square(square(random.w)) + pow(random.w, 90.0);
    return 2.0 * spot * brightness * mix(vec3(1.0, 0.8, 0.6), vec3(0.7, 0.85, 1.0), random.x);
}

void main() {
    vec3 direction = normalize(ray);
    vec3 fromKey = direction - toKey;
    float disc = direction.y > 0.0
        ? ramp(1.2, 0.8, dot(fromKey, fromKey) / square(DISC_RADIUS)) : 0.0;
    vec3 space = disc * passedLights().keyAloft * mix(14.0, 3.0, night);
#if STARS
    space += night * stars(direction) * ramp(0.02, 0.25, direction.y);
#endif
    vec4 backdrop = textureLod(skyBackdrop, uv + jitter, 0.0);
    colour = vec4(emit(backdrop.rgb + backdrop.a * space), 0.0);
}
