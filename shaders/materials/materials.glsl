// The colour of the ground: the materials of table.toml, laid over one another and weathered.
//
// materials/layers.glsl is written from that table as shaders load. It has coverOf, which gives the
// share of each material, and layMaterials and layBlankets, which mix their albedos in order.
#include "materials/layers.glsl"

const float MOTTLING = 0.06;
const float CREST_BLEACHING = 0.12;
const float TONE_CONTRAST = 0.27;
const vec2 SPECKLE = vec2(0.15, 0.3);  // from afar, and from close by
const vec2 SPECKLE_FINEST_M = vec2(1.0, 0.1);
const float SMOOTH_DESERT = 0.7;  // the share of the speckle that sand lacks
const vec2 WEATHERING_LIMITS = vec2(0.4, 1.7);

const float WET_DARKENING = 0.5;
const vec2 WET_M = vec2(0.6, 0.8);  // above the sea
const float BANK_RISE = 0.6;  // a metre from a river dries as much as this height above the sea
const vec2 WET_FRAY_M = vec2(0.12, 0.2);  // by the sea, and by rivers
const float WET_BLUR = 0.1;

float weathering(Conditions at, Cover cover) {
    float speckle = within(SPECKLE, across(SPECKLE_FINEST_M, at.shortest))
        * (1.0 - SMOOTH_DESERT * cover.desert);
    float change = MOTTLING * at.terrain.mottle + speckle * at.terrain.grain
        + CREST_BLEACHING * at.terrain.crest + TONE_CONTRAST * at.tone;
    return clamp(1.0 + change, WEATHERING_LIMITS.x, WEATHERING_LIMITS.y);
}

float wetting(Conditions at) {
    vec2 ashore = vec2(at.altitude, BANK_RISE * at.terrain.toWater) + WET_FRAY_M * at.terrain.fray;
    float dry = ease(WET_M.x, WET_M.y + WET_BLUR * at.shortest, min(ashore.x, ashore.y));
    return mix(WET_DARKENING, 1.0, dry);
}

vec3 groundAlbedo(Conditions at, Cover cover) {
    return layBlankets(at, cover, layMaterials(at, cover) * weathering(at, cover) * wetting(at));
}

// The low plants alone, whose colour blades of grass take.
vec3 swardAlbedo(Conditions at, Cover cover) {
    vec3 albedo = meadowAlbedo(at, cover, vec3(0.0));
    albedo = mix(albedo, tundraAlbedo(at, cover, albedo), cover.tundra);
    return mix(albedo, heathAlbedo(at, cover, albedo), cover.heath);
}
