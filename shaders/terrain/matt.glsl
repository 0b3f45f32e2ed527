// A matt surface, apart from the colour and strength of the light on it.

struct Matt {
    vec3 colour;  // albedo times the share of the sky's light that reaches it
    float sunlit;  // the share of the key light that does, over the same share
};

const float MOST_SUNLIT = 3.0;

// Square roots spend eight bits where the eye can tell them apart.
vec4 packMatt(Matt matt) {
    return sqrt(vec4(matt.colour, matt.sunlit / MOST_SUNLIT));
}

Matt unpackMatt(vec4 texel) {
    texel *= texel;
    return Matt(texel.rgb, texel.a * MOST_SUNLIT);
}
