// Draws a plume's impostor (premultiplied alpha), dimmed by the clouds in front of it.
#include "passes/clouds/shafts.glsl"
#include "passes/common/camera.glsl"
#include "passes/plume/behind_clouds.glsl"
#include "passes/post/emit.glsl"

uniform sampler2D plumeImpostor;

const vec2 CLOUD_MARGINS_M = vec2(1800.0, 4500.0);  // the plume's heat clears nearby cloud

in vec4 projectiveUv;
out vec4 colour;

void main() {
    vec2 uv = gl_FragCoord.xy / targetSize;
    colour = textureLod(plumeImpostor, projectiveUv.xy / projectiveUv.zw, 0.0)
        * throughCloudBuffer(uv, projectiveUv.w, CLOUD_MARGINS_M);
#if SHAFT_STEPS
    vec2 litAir = airBefore(projectiveUv.w, textureLod(marchedRange, uv, 0.0).zw);
    vec4 shaft = shafts(normalize(rayThrough(uv)), litAir, readLights());
    colour.rgb = colour.rgb * shaft.a + shaft.rgb * colour.a;
#endif
    colour.rgb = emit(colour.rgb, colour.a);
}
