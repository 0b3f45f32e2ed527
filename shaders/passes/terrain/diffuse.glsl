// A diffuse surface, apart from the colour and strength of the light on it.

struct Diffuse {
    vec3 colour;  // albedo times the share of the sky's light that reaches it
    float sunlit;  // the share of the key light that does, over the same share
};

const float MOST_SUNLIT = 3.0;

// Square roots spend eight bits where the eye can tell them apart.
vec4 packDiffuse(Diffuse diffuse) {
    return sqrt(vec4(diffuse.colour, diffuse.sunlit / MOST_SUNLIT));
}

Diffuse unpackDiffuse(vec4 texel) {
    texel *= texel;
    return Diffuse(texel.rgb, texel.a * MOST_SUNLIT);
}
