// The first half of temporal upscaling, at the size that the scene was drawn: each pixel's final
// colour, how much its neighbours differ from it, and where it was on the last frame's screen.
// Doing this here leaves three fetches for each of the more numerous pixels of upscale.frag.
#include "passes/common/sea.glsl"
#include "passes/post/shimmer.glsl"
#include "passes/post/tone_map.glsl"

uniform sampler2D scene;  // alpha is the coverage of lava and embers
uniform sampler2D sceneDepth;
uniform sampler2D bloom;
uniform float bloomStrength;
uniform mat4 reprojection;
uniform vec2 jitter;  // of this frame, as a share of the screen

const float ON_THE_SEA = 0.998;  // of the sea's depth, to allow for the depth buffer's rounding

in vec2 uv;
layout(location = 0) out vec4 colourAndContrast;
layout(location = 1) out vec4 motion;  // xy: to the last frame's UV; z: the reactive mask

float largest(vec3 values) {
    return max(values.r, max(values.g, values.b));
}

// In clip space.
float depthAt(ivec2 pixel) {
    return 2.0 * texelFetch(sceneDepth, clamp(pixel, ivec2(0), ivec2(targetSize) - 1), 0).x - 1.0;
}

void main() {
    // Derivatives compare a pixel with the rest of its 2x2 quad. One filtered fetch at the corner
    // that points out of the quad covers the neighbours on the other side.
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 outward = 2.0 * vec2(pixel & 1) - 1.0;
    vec2 corner = uv + 0.5 * outward / targetSize;
#if HDR
    vec4 glow = bloomStrength * textureLod(bloom, uv, 0.0);
    vec2 bent = heatShimmer(uv, 4.0 * glow.a);
    vec4 here = textureLod(scene, uv + bent, 0.0);
    here.rgb = toneMapped(here.rgb + glow.rgb);
    vec3 outside = toneMapped(textureLod(scene, corner + bent, 0.0).rgb + glow.rgb);
#else
    vec4 here = texelFetch(scene, pixel, 0);
    vec3 outside = textureLod(scene, corner, 0.0).rgb;
#endif
    vec3 contrast = max(abs(dFdx(here.rgb)), abs(dFdy(here.rgb)));
    colourAndContrast = vec4(here.rgb, largest(max(contrast, 2.0 * abs(outside - here.rgb))));

    // An outline moves with the nearer of its two sides.
    float z = depthAt(pixel);
    float nearest = min(z, min(min(depthAt(pixel + 1), depthAt(pixel - 1)),
        min(depthAt(pixel + ivec2(1, -1)), depthAt(pixel + ivec2(-1, 1)))));
    vec3 ray = rayThrough(uv);
    vec3 before = project(reprojection, ray * depthTerms.y / (nearest - depthTerms.x));
    vec2 moved = before.z > 0.0 ? clamp(before.xy - jitter - uv, -1.0, 1.0) : vec2(1.0);

    // Waves, lava and embers move without motion vectors, so they keep a short history.
    bool sea = depthTerms.y / (z - depthTerms.x) > ON_THE_SEA * depthOfSea(ray);
    motion = vec4(moved, max(saturate(here.a), sea ? 0.7 : 0.0), 0.0);
}
