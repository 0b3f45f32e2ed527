// Woods: their crowns from afar, and their moss and fallen leaves where real trees are drawn.
#include "materials/ash.glsl"
#include "materials/conditions.glsl"

const vec2 FOREST_MOISTURE = vec2(0.6, 0.65);
const vec2 TREE_LINE_C = vec2(9.0, 3.0);
const vec2 SALT_SPRAY_M = vec2(12.0, 3.0);  // above the sea
const vec2 FOREST_SLOPES = vec2(0.6, 0.9);
// Cold, ash, salt and slope each hold trees back as if there were this much less moisture.
const vec4 HARDSHIPS = vec4(0.3, 0.3, 0.15, 0.2);

const float MIXED_WOODS_C = 13.0;  // conifers win where it is colder
const float MIXED_WOODS_RANGE_C = 9.0;
const float FAR_TURNING = 0.6;  // the shade between crowns dulls their colours

const float MOSS = 0.55;  // times the colour of grass
const float LITTER = 0.2;  // times that of straw, and twice that of cinders
const vec2 LITTER_NOISE = vec2(-0.9, 0.2);  // from where moss hides it, to where it hides the moss
const vec3 CANOPY_SKY = vec3(0.54, 0.58, 0.45);
const float CROWNS = 1.25;  // times the forest's colour
const float GLADES = 0.8;  // the light that reaches the grass between crowns
const vec2 GLADE_SHARE = vec2(0.2, 0.25);  // and how much more there is where the tone is light

float forestShare(Conditions at) {
    vec4 hardships = vec4(across(TREE_LINE_C, at.warmth), ashShare(at),
        across(SALT_SPRAY_M, at.altitude), across(FOREST_SLOPES, at.steepness));
    return ease(FOREST_MOISTURE.x, FOREST_MOISTURE.y, at.moisture - dot(HARDSHIPS, hardships));
}

// The share of the sky's light that reaches the floor of a wood.
vec3 skyUnderTrees(Cover cover) {
    return mix(vec3(1.0), CANOPY_SKY, cover.forest * soilOf(cover));
}

float litterShare(Conditions at) {
    return ease(LITTER_NOISE.x, LITTER_NOISE.y, at.terrain.fray + 0.5 * at.terrain.grain);
}

vec3 litterAlbedo() {
    float fresh = 0.5 * seasonTurning * (1.0 - 0.6 * seasonBaring);
    return mix(LITTER * (strawColour + 2.0 * cinderColour), COPPER_LEAVES * strawColour, fresh);
}

// From afar, the broadleaves' share of a wood shows as a mottle.
vec3 crownsAlbedo(Conditions at) {
    float lot = saturate(0.5 + 0.4 * (at.terrain.patches + at.terrain.fray));
    float broad = ramp(-0.5, 0.5, (at.warmth - MIXED_WOODS_C) / MIXED_WOODS_RANGE_C
        + 0.3 * at.terrain.grain * seasonTurning);
    vec3 green = CROWNS * forestColour;
    return mix(green, seasonalLeaves(green, lot, 0.07), FAR_TURNING * broad);
}

vec3 forestAlbedo(Conditions at, Cover cover, vec3 under) {
    vec3 below = mix(MOSS * grassColour, litterAlbedo(), max(litterShare(at), 0.8 * seasonTurning));
    float open = saturate(GLADE_SHARE.x + GLADE_SHARE.y * at.tone);
    return mix(below, mix(crownsAlbedo(at), GLADES * under, open), at.canopy);
}
