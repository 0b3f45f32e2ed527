// Lays the trees' shadows on the shaded ground. The blend multiplies.
#include "passes/common/plane.glsl"
#include "passes/forest/shadow.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/terrain/linear_depth.glsl"

out vec4 colour;

void main() {
    Lights lights = passedLights();
    vec3 offset = ray * depthHere();
    vec3 normal = facetNormal(offset);
    vec4 cached = horizonMapAt(offset.xz);
    vec3 lit = daylightOn(fromCamera(offset), normal, cached.x, cached.y, lights);
    vec3 shaded = ambientLight(lights) * cached.y;
    vec3 left = min(shaded / (lit + 1e-6), 1.0);
    colour = vec4(mix(left, vec3(1.0), treeShadow(shadowMapUv(offset), 0.3, 1.0)), 1.0);
}
