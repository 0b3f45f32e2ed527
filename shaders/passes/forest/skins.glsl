// The pictures on the models' quads, as world/forest/skins.py paints them.

uniform sampler2DArray skins;

const float STONE_SKIN = 0.0;
const float FIRST_LEAF_SKIN = 5.0;  // those between are bark
const float FIRST_BROAD_SKIN = 7.0;  // and those between these two are needles
const float BRIGHTEST_BARK = 0.6;
const float LEAST_COVERAGE = 0.5;  // of a texel, for it to be drawn
const float TWIGS = 7.0;
const float TWIG_WIDTH = 0.1;  // of the gap from one to the next
const float SHARPENING = -0.6;  // in mip levels; temporal anti-aliasing resolves the extra texels

// Bark's albedo, or what multiplies that of leaves and stone; and the coverage.
vec4 skinAt(vec2 uv, float skin) {
    vec4 texel = texture(skins, vec3(uv, skin), SHARPENING);
    bool bark = skin > STONE_SKIN && skin < FIRST_LEAF_SKIN;
    return vec4(texel.rgb * ((bark ? BRIGHTEST_BARK : 2.0) / (texel.a + 1e-3)), texel.a);
}

// A card that has shed its leaves keeps a fan of twigs. `bare` is from 0 to 1.
bool isShed(vec2 uv, float skin, float bare) {
    float fan = TWIGS * (uv.x - 0.5) / (uv.y + 0.4) + 0.5 * abs(fract(2.5 * uv.y) - 0.5);
    return skin >= FIRST_LEAF_SKIN && fract(fan) < bare * (1.0 - TWIG_WIDTH);
}
