// A fern, a sapling or a fallen trunk: one instance of whichever model stands in its cell.
#include "passes/forest/catalogue.glsl"
#include "passes/forest/model_out.glsl"
#include "passes/ground_cover/haze.glsl"
#include "passes/ground_cover/item.glsl"

uniform vec2 windVelocity;
uniform float swayPhase;  // in turns

const float EVERY_QUAD = 2.0;  // a level of detail
const float SHELTER = 0.4;  // the share of the wind that reaches a wood's floor

void main() {
    Item item = itemNumber(gl_InstanceID);
    int model = int(item.trait);
    Corner corner = cornerOf(model, gl_VertexID, EVERY_QUAD);
    vec3 flutter = flutterOf(corner, SHELTER * item.gust * windVelocity, swayPhase);
    mat2 turn = turnOf(item.random);
    corner.position.xz = turn * corner.position.xz;
    corner.normal.xz = turn * corner.normal.xz;
    corner.position.y += model / FORMS == SAPLING ? 0.0 : dot(item.slope, corner.position.xz);
    offset = item.foot + item.size * corner.position + flutter * min(item.size, 1.0);
    gl_Position = viewProjection * vec4(offset, 1.0);

    albedo = item.albedo * corner.tint;
    key = item.key * (1.0 - item.haze);
    sky = item.sky * (1.0 - item.haze);
    air = throughHaze(vec3(0.0), item.key, item.sky, item.haze);
    share = 1.0;
    skin = corner.skin;
    winter = vec2(0.0);
    normal = vec4(corner.normal, corner.occlusion);
    uv = corner.uv;
}
