// The lights as passes/sky/lights_out.glsl passed them on, which spares every pixel three fetches.
#include "passes/sky/lights.glsl"

flat in vec3 passedKey;
flat in vec3 passedKeyAloft;
flat in vec3 passedSky;

Lights passedLights() {
    return Lights(passedKey, passedKeyAloft, passedSky);
}
