// Lays the shadows of models on land, water and trees that are already shaded, by multiplying.
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"

out vec4 colour;

void main() {
    Lights lights = passedLights();
    float depth = min(depthOfScene(uv), depthOfSea(ray));
    vec3 offset = ray * min(depth, viewReach);
    vec4 cached = horizonMapAt(offset.xz);
    vec3 lit = daylightOn(fromCamera(offset), vec3(0.0, 1.0, 0.0), cached.x, cached.y, lights);
    vec3 left = min(ambientLight(lights) * cached.y / (lit + 1e-6), 1.0);
    left = mix(left, vec3(1.0), modelShadow(offset, vec3(0.0)));
    colour = vec4(HDR == 1 ? left : sqrt(left), 1.0);  // tone-mapped colour goes as about the root
}
