// Temporal anti-aliasing (Karis 2014): each frame is drawn a fraction of a pixel aside, and blended
// with the frames before it. History is held to the range of the new pixel's neighbours, so what
// has moved or changed leaves no trail.
#include "common/camera.glsl"
#include "common/maths.glsl"

uniform sampler2D scene;
uniform sampler2D sceneDepth;
uniform sampler2D lastPicture;
uniform mat4 reprojection;
uniform vec2 jitter;  // of this frame, as a share of the screen
uniform float pictureFreshness;
uniform float pictureTrust;

in vec2 uv;
out vec4 colour;

// Catmull-Rom from five bilinear taps. Plain bilinear would blur a little more with every frame.
vec4 sharpHistory(vec2 place) {
    vec2 size = vec2(textureSize(lastPicture, 0));
    vec2 centre = floor(place * size - 0.5) + 0.5;
    vec2 f = place * size - centre;
    vec2 before = f * (-0.5 + f * (1.0 - 0.5 * f));
    vec2 after = f * f * (-0.5 + 0.5 * f);
    vec2 inner = 1.0 - before - after;
    vec2 middle = (centre + f * (0.5 + f * (2.0 - 1.5 * f)) / inner) / size;
    vec2 low = (centre - 1.0) / size;
    vec2 high = (centre + 2.0) / size;
    vec4 weights = vec4(before.x, after.x, before.y, after.y) * inner.yyxx;
    vec4 sum = textureLod(lastPicture, middle, 0.0) * inner.x * inner.y
        + textureLod(lastPicture, vec2(low.x, middle.y), 0.0) * weights.x
        + textureLod(lastPicture, vec2(high.x, middle.y), 0.0) * weights.y
        + textureLod(lastPicture, vec2(middle.x, low.y), 0.0) * weights.z
        + textureLod(lastPicture, vec2(middle.x, high.y), 0.0) * weights.w;
    return max(sum / (inner.x * inner.y + dot(weights, vec4(1.0))), 0.0);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(scene, 0) - 1;
    vec4 fresh = texelFetch(scene, pixel, 0);
    vec4 a = texelFetch(scene, min(pixel + ivec2(1, 0), last), 0);
    vec4 b = texelFetch(scene, min(pixel + ivec2(0, 1), last), 0);
    vec4 c = texelFetch(scene, max(pixel - ivec2(1, 0), 0), 0);
    vec4 d = texelFetch(scene, max(pixel - ivec2(0, 1), 0), 0);
    vec4 least = min(fresh, min(min(a, b), min(c, d))) - pictureTrust;
    vec4 most = max(fresh, max(max(a, b), max(c, d))) + pictureTrust;

    float z = 2.0 * texelFetch(sceneDepth, pixel, 0).x - 1.0;
    vec3 before = project(reprojection, rayThrough(uv) * depthTerms.y / (z - depthTerms.x));
    before.xy -= jitter;
    vec4 history = clamp(sharpHistory(before.xy), least, most);

    // Weighting by darkness stops one very bright sample from flashing.
    float freshness = onScreen(before) ? pictureFreshness : 1.0;
    float freshWeight = freshness / (1.0 + luminance(fresh.rgb));
    float oldWeight = (1.0 - freshness) / (1.0 + luminance(history.rgb));
    colour = mix(history, fresh, freshWeight / (freshWeight + oldWeight));
}
