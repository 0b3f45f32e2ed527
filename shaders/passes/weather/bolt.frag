// A bolt is far brighter than anything else, and shows through rain that hides the land.
#include "passes/clouds/in_front.glsl"
#include "passes/post/emit.glsl"

const float BOLT_RADIANCE = 18.0;
const float THROUGH_RAIN = 0.12;
const float INTO_CLOUD = 0.12;  // as cloudLayerHeight gives it

in vec3 offset;
in vec2 across;
out vec4 colour;

void main() {
    CloudInFront front = cloudInFront(
        gl_FragCoord.xy / targetSize, normalize(offset), length(offset), TRANSLUCENT, readLights());
    float under = step(cameraHeight, cloudsAltitude);
    float seen = mix(transmittanceOf(front), 1.0, THROUGH_RAIN * under)
        * ramp(INTO_CLOUD, 0.0, cloudLayerHeight(sceneClouds(), cameraHeight + offset.y));
    float core = seen * across.y * square(1.0 - abs(across.x));
    colour = vec4(emit(BOLT_RADIANCE * core * FLASH_COLOUR), saturate(core));
}
