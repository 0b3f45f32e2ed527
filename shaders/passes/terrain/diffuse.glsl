// A diffuse surface with its shading terms baked in, but not the lights' colours, so that a tile
// can cache it: radiance = colour * (ambient + sunlit * key / PI).

struct Diffuse {
    vec3 colour;  // albedo x sky visibility, which is ambient occlusion x (1 + normal.y) / 2
    float sunlit;  // N.L x terrain shadow, divided by sky visibility to cancel it in `colour`
};

const float MOST_SUNLIT = 3.0;

// Stored as square roots (gamma 2), which gives dark values more of the eight bits.
vec4 packDiffuse(Diffuse diffuse) {
    return sqrt(vec4(diffuse.colour, diffuse.sunlit / MOST_SUNLIT));
}

Diffuse unpackDiffuse(vec4 texel) {
    texel *= texel;
    return Diffuse(texel.rgb, texel.a * MOST_SUNLIT);
}
