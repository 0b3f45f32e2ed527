// Bare rock, in beds of lighter and darker stone.
#include "materials/conditions.glsl"
#include "rock/strata.glsl"

const float BARE_ROCK_SLOPE = 0.77;  // rise over run; soil slides off anything steeper
const float ROCK_ON_CRESTS = 0.1;  // ribs between gullies are bare as if this much steeper
const float ROCK_EDGE = 0.09;
const vec2 CRAGGY_SLOPES = vec2(0.62, 0.78);

const float RUST = 0.03;  // the share of sandstone outside deserts
const vec3 RUST_NOISE = vec3(0.06, 0.0, 0.05);
const vec2 CINDERS = vec2(0.15, 0.4);  // their share of ash, and how much more on crests
const vec3 CINDER_NOISE = vec3(0.2, 0.0, 0.0);
const vec2 SOOTY_M = vec2(90.0, 20.0);  // from lava
const float SOOT = 0.62;  // times the colour of ash

const float BED_FOLDING_M = 14.0;
const vec2 BED_CONTRAST = vec2(0.15, 0.6);  // elsewhere, and in deserts

float rockSlope(Conditions at) {
    return at.stony + ROCK_ON_CRESTS * at.terrain.crest;
}

float rockShare(Conditions at) {
    return border(at, rockSlope(at) - BARE_ROCK_SLOPE, ROCK_EDGE);
}

// Rock, and the ground just round it.
float craggyShare(Conditions at) {
    return ease(CRAGGY_SLOPES.x, CRAGGY_SLOPES.y, rockSlope(at));
}

// The local stone, of which cliffs, scree and pebbles are all made.
vec3 stoneAlbedo(Conditions at, Cover cover) {
    float rust = saturate(frayed(at, cover.desert + RUST, RUST_NOISE));
    float cinders = frayed(at, CINDERS.x + CINDERS.y * at.terrain.crest, CINDER_NOISE);
    vec3 ash = mix(ashColour, cinderColour, saturate(cinders));
    ash = mix(ash, SOOT * ashColour, across(SOOTY_M, at.terrain.toLava));
    return mix(mix(rockColour, sandstoneColour, rust), ash, cover.ash);
}

vec3 rockAlbedo(Conditions at, Cover cover, vec3 under) {
    float contrast = within(BED_CONTRAST, cover.desert);
    float folded = at.terrain.shape.x + BED_FOLDING_M * at.terrain.mottle;
    return stoneAlbedo(at, cover) * (1.0 + contrast * rockStrata(folded, at.shortest));
}
