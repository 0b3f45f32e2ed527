// A near tree or boulder: one instance of whichever model stands at its place.
#include "common/camera.glsl"
#include "forest/mesh.glsl"
#include "forest/plant.glsl"
#include "forest/shadow.glsl"
#include "sky/lights.glsl"

flat out vec3 key;
flat out vec3 sky;
flat out vec3 air;
flat out float share;
out vec3 inShadowMap;
out vec2 place;
out vec3 surface;  // cosine to the key light, openness, leafiness

void main() {
    Plant plant = plantNumber(gl_InstanceID);
    Corner corner = cornerOf(plant.model, gl_VertexID);
    float angle = 40.0 * plant.random;
    mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
    corner.position.xz = plant.spread * (turn * corner.position.xz);
    corner.normal.xz = turn * corner.normal.xz;

    share = modelShare(plant);
    vec3 offset = plant.foot + plant.height * corner.position + sway(plant, corner.position.y);
    gl_Position = viewProjection * vec4(share > 0.0 ? offset : plant.foot, 1.0);
    key = plant.key;
    sky = plant.sky;
    air = plant.air;
    inShadowMap = shadowPlace(offset);
    place = corner.place;
    surface = vec3(dot(corner.normal, toKey), corner.openness, corner.leafiness);
}
