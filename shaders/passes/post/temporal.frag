// Temporal anti-aliasing (Karis 2014): each frame is jittered by a fraction of a pixel, and blended
// with the reprojected history. The history is clamped to the range of the new pixel's neighbours,
// so that what has moved or changed leaves no ghost.
#include "passes/common/camera.glsl"
#include "common/maths.glsl"

uniform sampler2D scene;
uniform sampler2D sceneDepth;
uniform sampler2D historyColour;
uniform mat4 reprojection;
uniform vec2 jitter;  // of this frame, as a share of the screen
uniform float currentWeight;
uniform float clampSlack;

in vec2 uv;
out vec4 colour;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 lower = max(pixel - 1, 0);
    ivec2 upper = min(pixel + 1, ivec2(targetSize) - 1);
    vec4 fresh = texelFetch(scene, pixel, 0);
    vec3 a = texelFetch(scene, ivec2(lower.x, pixel.y), 0).rgb;
    vec3 b = texelFetch(scene, ivec2(upper.x, pixel.y), 0).rgb;
    vec3 c = texelFetch(scene, ivec2(pixel.x, lower.y), 0).rgb;
    vec3 d = texelFetch(scene, ivec2(pixel.x, upper.y), 0).rgb;
    vec3 least = max(min(fresh.rgb, min(min(a, b), min(c, d))) - clampSlack, 0.0);
    vec3 most = max(fresh.rgb, max(max(a, b), max(c, d))) + clampSlack;

    float z = 2.0 * texelFetch(sceneDepth, pixel, 0).x - 1.0;
    vec3 before = project(reprojection, rayThrough(uv) * depthTerms.y / (z - depthTerms.x));
    before.xy -= jitter;

    // Bilinear filtering blurs by half of f (1 - f) times the image's curvature. Taking that
    // back, with the new frame's curvature, stands in for a bicubic filter (Jimenez 2016).
    vec2 f = fract(before.xy * targetSize - 0.5);
    vec2 blur = 0.4 * f * (1.0 - f);
    vec3 history = textureLod(historyColour, before.xy, 0.0).rgb
        - blur.x * (a + b - 2.0 * fresh.rgb) - blur.y * (c + d - 2.0 * fresh.rgb);
    history = clamp(history, least, most);

    // Weighting by inverse luminance stops one very bright sample (a firefly) from flashing.
    float blend = onScreen(before) ? currentWeight : 1.0;
    float freshWeight = blend * (1.0 + luminance(history));
    float oldWeight = (1.0 - blend) * (1.0 + luminance(fresh.rgb));
    colour = vec4(mix(history, fresh.rgb, freshWeight / (freshWeight + oldWeight)), fresh.a);
}
