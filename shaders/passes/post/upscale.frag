// Temporal upscaling (Karis 2014; Yang, Liu and Salvi 2020). Each frame is drawn small, and
// jittered by a fraction of a pixel. An output pixel keeps a running mean of the samples that have
// landed near it, which follows the ground from frame to frame. At a scale of 1 this is temporal
// anti-aliasing.
#include "common/filmic.glsl"
#include "passes/common/camera.glsl"
#include "passes/post/resampling.glsl"

uniform sampler2D colourAndContrast;  // these two are from prepare.frag
uniform sampler2D motion;  // has no filter
uniform sampler2D historyColour;  // alpha: the sum of its samples' weights, over MOST_WEIGHT
uniform vec2 historySize;
uniform vec2 deblurAxis;
uniform float kernelScale;  // 1 / the square of the kernel's radius, in input pixels
uniform float sharpness;  // 0 interpolates between samples, and 1 takes the nearest alone
uniform vec2 mostWeight;  // that a history may keep: where it is steady, and where it is reactive
uniform float clampSlack;

const float MOST_WEIGHT = 16.0;
const float LEAST_WEIGHT = 0.01;  // so that a pixel with no history takes whatever there is
const float CLAMP_CONTRASTS = 0.8;
// The further the clamp has to move a history, the less it is trusted.
const float HALF_TRUST_LEVEL = 1.0 / 12.0;  // of luminance; the history then loses half its weight

in vec2 uv;
out vec4 colour;

void main() {
    vec2 inInput = (uv - jitter) * targetSize;
    vec2 toSample = floor(inInput) + 0.5 - inInput;
    vec4 fresh = textureLod(colourAndContrast, (inInput + sharpness * toSample) / targetSize, 0.0);
    vec3 moved = textureLod(motion, uv - jitter, 0.0).xyz;

    vec2 before = uv + moved.xy;
#if HISTORY_FETCHES == 5
    vec4 history = catmullRom(historyColour, before, historySize);
#elif HISTORY_FETCHES == 3
    vec4 history = deblurredBilinear(historyColour, before, historySize, deblurAxis);
#else
    vec4 history = textureLod(historyColour, before, 0.0);
#endif
    // What has been uncovered, or has changed, is unlike the new samples. Clamping it to their
    // range leaves no ghost.
    float range = CLAMP_CONTRASTS * fresh.a + clampSlack * (1.0 - moved.z);
    vec3 clamped = clamp(history.rgb, fresh.rgb - range, fresh.rgb + range);
    float kept = min(MOST_WEIGHT * max(history.a, 0.0), mix(mostWeight.x, mostWeight.y, moved.z));
    kept /= 1.0 + luminance(abs(clamped - history.rgb)) / HALF_TRUST_LEVEL;
    kept *= float(all(lessThan(abs(before - 0.5), vec2(0.5))));

    float weight = square(square(saturate(1.0 - kernelScale * dot(toSample, toSample))));
    weight += LEAST_WEIGHT;
    colour = vec4(mix(clamped, fresh.rgb, weight / (kept + weight)), (kept + weight) / MOST_WEIGHT);
    // Plain rounding to eight bits would drop every small correction, and the mean would stick.
    colour += (fract(pixelDither(gl_FragCoord.xy) + ditherShift) - 0.5) / 255.0;
}
