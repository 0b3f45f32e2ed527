// Stores what the vertices found. Shading waits for a later pass: small triangles fill the lanes
// of a GPU or CPU badly, and work done here would be done about three times for every pixel.

in vec4 geometry;
in vec4 features;

layout(location = 0) out vec4 storedGeometry;
layout(location = 1) out vec4 storedFeatures;

void main() {
    storedGeometry = geometry;
#if PIXEL_OCTAVES
    storedFeatures = features;
#endif
}
