// Screen-space reflections in a flat sea, at low resolution. passes/water/water.frag then distorts
// them with its waves.
#include "passes/terrain/occluders.glsl"
#include "passes/water/ssr.glsl"

in vec2 uv;
out vec4 colour;

void main() {
    vec3 ray = rayThrough(uv);
    float seaDepth = min(depthOfSea(ray), viewReach);
    vec3 direction = normalize(vec3(ray.x, abs(ray.y) + 0.002, ray.z));
    bool nearWater = textureLod(occluderDepth, uv, 0.0).x > 0.8 * seaDepth;
    colour = screenReflection(ray * seaDepth, direction, nearWater ? REFLECTION_STEPS : 0);
}
