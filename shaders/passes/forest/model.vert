// A near tree or boulder: one instance of whichever model stands at its place.
#include "passes/common/camera.glsl"
#include "passes/forest/mesh.glsl"
#include "passes/forest/plant.glsl"
#include "passes/forest/surface.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/lights.glsl"

uniform sampler2D materials;

const float CARD_PER_HEIGHT = 0.26;  // a little over a card's side, to keep it sharp

in int nearPlant;
flat out vec3 air;
flat out float share;
flat out int level;
out vec2 texel;
out vec3 radiance;
out vec3 normal;

void main() {
    Plant plant = plantNumber(nearPlant);
    Corner corner = cornerOf(plant.model, gl_VertexID);
    float angle = 40.0 * plant.random;
    mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
    corner.position.xz = plant.spread * (turn * corner.position.xz);
    corner.normal.xz = turn * corner.normal.xz;

    float rise = corner.position.y;
    corner.position.y += corner.creeping * dot(plant.slope, corner.position.xz);

    share = modelShare(plant);
    vec3 offset = plant.foot + plant.height * corner.position + sway(plant, rise);
    gl_Position = plant.height > 0.0 && share > 0.0 ? viewProjection * vec4(offset, 1.0) : NOWHERE;

    vec2 atlasSize = vec2(textureSize(materials, 0));
    float cardPixels = CARD_PER_HEIGHT * plant.height / (length(plant.foot) * detailAngle);
    float mip = clamp(floor(log2(atlasSize.y / (cardPixels + 1e-3))), 0.0, 5.0);
    level = int(mip);
    texel = corner.uv * (atlasSize - 0.01) * exp2(-mip);

    vec3 key = plant.key * treeShadow(offset, CROWN_M, 1.0) * modelShadow(offset, vec3(0.0));
    normal = corner.normal;
    radiance = corner.occlusion
        * plantRadiance(key, plant.sky, dot(corner.normal, toKey), corner.leafiness);
    air = plant.air;
}
