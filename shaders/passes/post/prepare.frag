// The first half of temporal upscaling, at the size that the scene was drawn: each pixel's final
// colour, how much its neighbours differ from it, and where it was on the last frame's screen.
// Doing this here leaves three fetches for each of the more numerous pixels of upscale.frag.
#include "passes/common/camera.glsl"
#include "passes/common/sea.glsl"
#include "passes/post/shimmer.glsl"
#include "passes/post/solid_motion.glsl"
#include "passes/post/tone_map.glsl"

uniform sampler2D scene;  // alpha is the coverage of lava and embers
uniform sampler2D depthBuffer;  // has no filter
uniform sampler2D bloom;
uniform float bloomStrength;

const float SEA_REACTIVITY = 0.7;
const float ON_THE_SEA = 0.998;  // of the sea's depth, to allow for the depth buffer's rounding

in vec2 uv;
layout(location = 0) out vec4 colourAndContrast;
// xy leads to the last frame's UV, z is the reactive mask, and w is 1 on a model.
layout(location = 1) out vec4 motion;

float largest(vec3 values) {
    return max(values.r, max(values.g, values.b));
}

// In clip space.
float depthAt(vec2 where) {
    return 2.0 * textureLod(depthBuffer, where, 0.0).x - 1.0;
}

void main() {
    // A filtered fetch at a pixel's corner averages three of its neighbours with it, so two
    // opposite corners cover all four sides.
    vec2 toCorner = 0.5 / targetSize;
#if HDR
    vec4 glow = bloomStrength * textureLod(bloom, uv, 0.0);
    vec2 bent = uv + heatShimmer(uv, 4.0 * glow.a);
    vec4 here = textureLod(scene, bent, 0.0);
    here.rgb = toneMapped(here.rgb + glow.rgb);
    vec3 first = toneMapped(textureLod(scene, bent + toCorner, 0.0).rgb + glow.rgb);
    vec3 second = toneMapped(textureLod(scene, bent - toCorner, 0.0).rgb + glow.rgb);
#else
    vec4 here = texelFetch(scene, ivec2(gl_FragCoord.xy), 0);
    vec3 first = textureLod(scene, uv + toCorner, 0.0).rgb;
    vec3 second = textureLod(scene, uv - toCorner, 0.0).rgb;
#endif
    float contrast = 2.0 * largest(max(abs(first - here.rgb), abs(second - here.rgb)));
    colourAndContrast = vec4(here.rgb, contrast);

    // An outline moves with the nearer of its two sides, which in a landscape is the lower.
    float z = depthAt(uv);
    vec2 below = uv + screenDown / targetSize;
    vec2 aside = vec2(-screenDown.y, screenDown.x) / targetSize;
    float nearest = min(z, min(depthAt(below + aside), depthAt(below - aside)));
    vec3 ray = rayThrough(uv);
    vec3 before = project(reprojection, ray * depthTerms.y / (nearest - depthTerms.x));
    vec2 moved = before.z > 0.0 ? clamp(before.xy - jitter - uv, -1.0, 1.0) : vec2(1.0);

    // Waves, lava and embers move without motion vectors, so they keep a short history.
    bool sea = depthTerms.y / (z - depthTerms.x) > ON_THE_SEA * depthOfSea(ray);
    motion = vec4(moved, max(saturate(here.a), sea ? SEA_REACTIVITY : 0.0), 0.0);
#if SOLIDS
    motion = withSolids(motion, uv);
#endif
}
