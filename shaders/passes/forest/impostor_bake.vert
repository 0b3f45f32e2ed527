// The impostor bake: draws every model from several elevations, each into its own atlas cell.
#include "common/maths.glsl"
#include "passes/forest/impostor_bounds.glsl"
#include "passes/forest/mesh.glsl"

uniform float bakedDetail;

out vec2 uv;
out vec3 surface;  // view-space normal (xy), and ambient occlusion
flat out float skin;

void main() {
    ivec2 cell = ivec2(gl_InstanceID % VIEWS, gl_InstanceID / VIEWS);
    Corner corner = cornerOf(cell.y, gl_VertexID, bakedDetail);
    float elevation = 0.5 * PI * float(cell.x) / float(VIEWS - 1);
    vec3 up = vec3(0.0, cos(elevation), -sin(elevation));
    vec3 back = vec3(0.0, sin(elevation), cos(elevation));

    vec3 bounds = boundsOf(cell.y, cell.x);
    vec2 inCell = vec2(0.5 + 0.5 * corner.position.x / bounds.x,
        (dot(corner.position, up) - bounds.y) / (bounds.z - bounds.y));
    vec2 inAtlas = (vec2(cell) + inCell) / vec2(VIEWS, MODELS);
    gl_Position = vec4(2.0 * inAtlas - 1.0, -0.4 * dot(corner.position, back), 1.0);
    uv = corner.uv;
    surface = vec3(corner.normal.x, dot(corner.normal, up), corner.occlusion);
    skin = corner.skin;
}
