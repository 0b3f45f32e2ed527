// Multiplies the low-resolution lighting by a marble albedo, at full resolution.
//
// Marble is beds of stone that noise has folded (Perlin 1985), crossed by veins where a second
// noise is zero. Glow-worms hang in colonies from the roof.
#include "passes/caves/field.glsl"
#include "passes/post/emit.glsl"

uniform sampler2D caveLight;
uniform sampler2D caveAdditive;

const vec3 DARK_STONE = vec3(0.07, 0.068, 0.072);
const vec3 PALE_STONE = vec3(0.36, 0.31, 0.25);
const vec3 CALCITE = vec3(0.62, 0.6, 0.55);
const vec3 WORM_LIGHT = vec3(0.5, 4.5, 5.0);
const float BEDS_PER_SCALE = 17.0;

in vec2 uv;
out vec4 colour;

// A line where `value` is zero. Once thinner than a pixel it fades, and does not break up.
float vein(float value, float width, float blur) {
    return ramp(width + blur, 0.0, abs(value)) * width / (width + 0.6 * blur);
}

// An octave that fades before it is too fine to see, and how steeply it rises toward the roof.
// The light comes mostly from below, so that slope shades relief too fine to have been marched.
vec2 relief(int octave, vec3 point, float footprint) {
    float frequency = caveFrequency(octave);
    float seen = ramp(0.7, 0.2, footprint * frequency);
    return seen * caveNoise(octave, point).xz * vec2(1.0, 1.0 / frequency);
}

// Noise finer than any octave, on a whole multiple of the glow-worms' lattice.
float pores(int frequency, vec3 point, float footprint) {
    vec3 inGrid = float(frequency) * (wormOffset + point / wormSpacing);
    float seen = ramp(0.8, 0.3, footprint * float(frequency) / wormSpacing);
    return seen * perlin3At(frequency * wormCell, inGrid, caveSeed);
}

vec3 marble(vec3 point, float footprint) {
    float fold = caveNoise(2, point).x;
#if SURFACE_DETAIL > 1
    float grit = pores(6, point, footprint);
#if SURFACE_DETAIL > 2
    grit += 0.9 * pores(29, point, footprint);
#endif
    vec2 fine = relief(6, point, footprint);
    float crinkle = caveNoise(4, point).x + 0.25 * fine.x + 0.07 * grit;
    float shading = 1.0 - 0.26 * fine.y * clamp(20.0 * fine.x, -1.0, 1.0) + 0.4 * grit;
#else
    vec2 fine = relief(5, point, footprint);
    float crinkle = 0.5 * fine.x;
    float shading = 1.0 - 0.24 * fine.y * clamp(12.0 * fine.x, -1.0, 1.0);
#endif
    float blur = footprint / cavesScale;
    float bed = fromCamera(point).y * BEDS_PER_SCALE / cavesScale + 0.7 * fold + 0.14 * crinkle;
    vec2 waves = abs(fract(bed * vec2(1.0, 4.3)) - 0.5) * 2.0;
    float banding = 0.5 * (waves.y - 0.5) * ramp(0.5, 0.1, 4.3 * BEDS_PER_SCALE * blur);
    vec3 stone = mix(DARK_STONE, PALE_STONE, ease(0.15, 0.95, waves.x + banding + 0.2 * crinkle));
    float veins = vein(fold + 0.2 * crinkle, 0.008, 9.0 * blur)
        + 0.4 * vein(waves.x - 0.3, 0.04, 50.0 * blur);
    return mix(stone, CALCITE, saturate(veins)) * max(shading, 0.2);
}

// At most one glow-worm in each cell of a grid. It shows where the rock passes near it.
float glowWorm(vec3 point, float footprint) {
    vec3 inGrid = wormOffset + point / wormSpacing;
    uint bits = hash3(wormCell + ivec3(floor(inGrid)), caveSeed);
    vec4 random = vec4(ivec4(uvec4(bits) >> uvec4(0u, 8u, 16u, 24u)) & 255) / 255.0;
    vec3 miss = fract(inGrid) - 0.3 - 0.4 * random.xyz;
    vec3 direction = normalize(point);
    float along = dot(miss, direction);
    float radius = clamp(1.1 * footprint / wormSpacing, 0.035, 0.3);
    float spot = ramp(radius, 0.0, length(miss - along * direction)) * ramp(0.3, 0.15, abs(along));
    return spot * square(random.w) * 0.12 / radius;
}

void main() {
    vec4 light = textureLod(caveLight, uv, 0.0);
    vec4 additive = textureLod(caveAdditive, uv, 0.0);
    vec3 point = rayThrough(uv) * light.a;
    float footprint = light.a * detailAngle;
    vec3 worms = WORM_LIGHT * additive.a * glowWorm(point, footprint);
    colour = vec4(emit(marble(point, 1.5 * footprint) * light.rgb + additive.rgb + worms), 0.0);
    gl_FragDepth = bufferDepth(light.a);
}
