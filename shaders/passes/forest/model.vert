// A near tree or boulder: one instance of whichever model stands at its place. With CASTING it is
// drawn into the near cascade of the trees' shadow map.
#include "passes/common/camera.glsl"
#include "passes/forest/model_out.glsl"
#include "passes/forest/plant.glsl"
#include "passes/shadows/solids.glsl"

uniform sampler2D nearPlants;  // their numbers, nearest first
uniform int firstNear;
uniform float forestHeight;
uniform vec2 detailRange;  // the metres at which detail is 1, and the most that there is

const float CROWDED_SKY = 0.3;
const float DETAIL_FALLOFF = 1.25;  // the power of the distance; as in render/forest/near.py

out vec2 acrossLight;  // metres from its foot, as the key light sees it

float detailOf(Plant plant) {
    float above = clamp(0.0, plant.foot.y, plant.foot.y + plant.height);
    float metres = length(vec3(plant.foot.xz, above)) + 1e-3;
    return min(pow(detailRange.x / metres, DETAIL_FALLOFF), detailRange.y);
}

void main() {
    float number = texelFetch(nearPlants, ivec2(firstNear + gl_InstanceID, 0), 0).x;
    Plant plant = plantNumber(int(number));
    float detail = CASTING == 1 ? detailRange.y : detailOf(plant);
    Corner corner = cornerOf(plant.model, gl_VertexID, detail);
    vec3 flutter = flutterOf(corner, windVelocity, swayPhase);
    mat2 turn = turnOf(plant.random);
    corner.position.xz = plant.spread * (turn * corner.position.xz);
    corner.normal.xz = turn * corner.normal.xz;
    offset = plant.foot + plant.height * corner.position + sway(plant, corner.position.y) + flutter;

    acrossLight = (toLightSpace * (offset - plant.foot)).xy + 99.0 * plant.random;
    share = modelShare(plant);
    vec4 seen = CASTING == 1 ? vec4(2.0 * inNearTreeMap(offset) - 1.0, 1.0)
        : viewProjection * vec4(offset, 1.0);
    gl_Position = plant.height > 0.0 && share > 0.0 ? seen : NOWHERE;
    albedo = plant.albedo * corner.tint;
    key = plant.key / plant.albedo;
    // Its neighbours hide the sky from the lower part of a tree.
    float crowded = plant.crowding * ramp(forestHeight, 0.0, corner.position.y * plant.height);
    sky = plant.sky / plant.albedo * mix(1.0, CROWDED_SKY, saturate(crowded));
    air = plant.air;
    skin = corner.skin;
    winter = plant.winter;
    normal = vec4(corner.normal, corner.occlusion);
    uv = corner.uv;
}
