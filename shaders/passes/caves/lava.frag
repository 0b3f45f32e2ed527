// The lava on the floors, which is hottest furthest from its banks.
#include "passes/caves/air.glsl"
#include "lava-flow/crust.glsl"
#include "passes/post/emit.glsl"

const vec3 CAVE_CRUST = vec3(0.012, 0.007, 0.006);

in vec3 ray;
out vec4 colour;

void main() {
    vec3 direction = normalize(ray);
    float metres = cameraHeight / max(-direction.y, 1e-4);
    vec3 point = direction * metres;
    float footprint = metres * detailAngle * inversesqrt(abs(direction.y) + 0.04);
    float depth = roomAt(point, 2).x / (cavesThreshold * cavesScale);
    LavaFlow flow = sceneLava();
    flow.fine = SURFACE_DETAIL > 1;
    LavaCrust crust = lavaCrust(
        flow, point.xz, mix(0.35, 0.72, ramp(-0.02, 0.2, depth)), footprint);
    vec3 radiance = CAVE_CRUST * (1.0 + crust.slope.x) + lavaEmission(flow, crust.heat);
    vec4 air = caveAir(direction, metres);
    colour = vec4(emit(radiance * air.a + air.rgb), air.a);
}
