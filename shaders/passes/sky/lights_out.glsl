// Reads the lights in a vertex shader, for passes/sky/lights_in.glsl.
// They are separate outputs because some drivers cannot pass a struct between stages.
#include "passes/sky/lights.glsl"

flat out vec3 passedKey;
flat out vec3 passedKeyAloft;
flat out vec3 passedSky;

void passLights() {
    Lights lights = readLights();
    passedKey = lights.key;
    passedKeyAloft = lights.keyAloft;
    passedSky = lights.sky;
}
