// Sharper gullies, from two ideas in Rune Skovbo Johansen's erosion filter (2026). Each octave is
// masked off the crests and creases of the last. Where it is masked, it fades toward the last
// octave's value and not toward zero, so that ridges run unbroken and grow sharper.

// Of a stripe: nothing finer is laid this near its crest or crease.
const float MASKED_HEIGHT = 0.8;
const float MASK_EDGE = 0.4;
const float REOPENING = 0.6;  // the share of what is masked that each finer octave wins back

struct ErosionMask {
    float last;  // the last octave's height, from -1 to 1
    float open;  // 0 where the next is masked, and 1 where it is not
};

float betweenCrests(float height) {
    return clamp((MASKED_HEIGHT - abs(height)) / MASK_EDGE, 0.0, 1.0);
}

// To begin with. `crest` is 1 on the ground's own ridges, -1 in its creases, and 0 if not known.
ErosionMask erosionMaskOn(float crest) {
    return ErosionMask(crest, betweenCrests(crest));
}

// The result of erosionOctave, masked. `steepness` is erosionSteepness of the same slope.
vec3 erosionMasked(inout ErosionMask mask, vec3 octave, float steepness) {
    float height = octave.x / max(steepness, 1e-9);
    float masked = mix(mask.last, height, mask.open);
    vec2 gradient = octave.yz * mask.open;
    mask = ErosionMask(masked, mix(mask.open, 1.0, REOPENING) * betweenCrests(height));
    return vec3(masked * steepness, gradient);
}
