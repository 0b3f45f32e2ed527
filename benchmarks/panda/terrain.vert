#version 330 core
// Places one of ShaderTerrainMesh's chunks and lifts it by the heightmap.

uniform struct {
    sampler2D data_texture;  // a texel for each chunk: corner, cell size, and how far it has morphed
    sampler2D heightfield;
    int view_index;
    int terrain_size;
    int chunk_size;
} ShaderTerrainMesh;
uniform mat4 p3d_ModelViewProjectionMatrix;

in vec4 p3d_Vertex;  // 0 to 1 across the chunk; z is negative on its skirt
out vec2 place;
out float depth;

void main() {
    ivec2 row = ivec2(gl_InstanceID, ShaderTerrainMesh.view_index);
    vec4 chunk = texelFetch(ShaderTerrainMesh.data_texture, row, 0);
    vec3 cell = round(p3d_Vertex.xyz * float(ShaderTerrainMesh.chunk_size));
    cell.xy -= chunk.w * mod(cell.xy, 2.0);

    vec3 point = (vec3(chunk.xy, 0.0) + chunk.z * cell) / float(ShaderTerrainMesh.terrain_size);
    point.z += textureLod(ShaderTerrainMesh.heightfield, point.xy, 0.0).r;
    gl_Position = p3d_ModelViewProjectionMatrix * vec4(point, 1.0);
    place = point.xy;
    depth = gl_Position.w;
}
