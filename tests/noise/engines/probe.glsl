// One noise value for each pixel, as 24 bits of colour that span [-2, 2).
// Every coordinate is a multiple of 1/64, so that all engines sample the very same point.

vec4 probe(vec2 pixel) {
    vec4 p = (vec4(37.0, -11.0, 23.0, 5.0) * (pixel.x - 16.0)
        + vec4(7.0, 41.0, -19.0, 29.0) * (pixel.y - 16.0) + 13.0) / 64.0;
    uint seed = 4000000007u;
    ivec2 option = OPTION;
    uint bits = uint((CALL + 2.0) * 4194304.0);
    return vec4(float(bits >> 16u), float((bits >> 8u) & 255u), float(bits & 255u), 255.0) / 255.0;
}
