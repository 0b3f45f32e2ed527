// Covers one chunk's tile in the atlas. The outermost texels lie on the chunk's edges, so
// neighbouring tiles meet without a seam.

uniform vec2 meshEye;
uniform vec2 atlasTexels;
uniform float gridCells;

in vec3 chunk;  // corner x and z, cell size
in vec4 tile;  // corner in the atlas, and texels along a side

out vec2 position;
flat out float texelSize;

void main() {
    // Vertices 0, 1, 2 and 3, 4, 5 are the square's two triangles.
    vec2 corner = vec2((ivec2(0x32, 0x2C) >> gl_VertexID) & 1);
    texelSize = chunk.z * gridCells / (tile.z - 1.0);
    position = chunk.xy - meshEye + (corner * tile.z - 0.5) * texelSize;
    gl_Position = vec4(2.0 * (tile.xy + corner * tile.z) / atlasTexels - 1.0, 0.0, 1.0);
}
