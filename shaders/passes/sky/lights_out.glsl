// Reads the lights in a vertex shader, for passes/sky/lights_in.glsl. Some drivers cannot pass on a struct.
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
