// Draws a plume's impostor (premultiplied alpha), dimmed by the clouds in front of it.
#include "passes/clouds/in_front.glsl"
#include "passes/common/camera.glsl"
#include "passes/post/emit.glsl"

uniform sampler2D plumeImpostor;

in vec4 projectiveUv;
out vec4 colour;

void main() {
    vec2 uv = gl_FragCoord.xy / targetSize;
    vec4 smoke = textureLod(plumeImpostor, projectiveUv.xy / projectiveUv.zw, 0.0);
    CloudInFront front = cloudInFront(
        uv, normalize(rayThrough(uv)), projectiveUv.w, TRANSLUCENT, readLights());
    // The scene already holds the cloud. What lies in front of the smoke is put back over it.
    vec3 light = smoke.rgb * transmittanceOf(front)
        + smoke.a * (front.cloud.rgb * front.shafts.a + front.shafts.rgb);
    colour = vec4(emit(light, smoke.a), smoke.a);
}
