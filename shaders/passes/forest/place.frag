// Decides what stands at each scattered place, one to a texel, and sets it on the ground.
// It runs every frame, so forests follow the terrain as it is tuned. The light and the haze are
// worked out here too, once for a whole tree.
#include "passes/forest/places.glsl"
#include "passes/forest/site.glsl"
#include "passes/lava/glow.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/lod.glsl"

uniform float forestWhole;  // metres; beyond it the places thin out
uniform float forestReach;

const float SMALL_REACH = 0.3;  // of boulders and shrubs, as a share of the forest's
const vec2 LADEN_C = vec2(0.0, -3.0);  // snow lies on it between these
const float WIDEST_SPREAD = 2.2;
const float THROUGH_LEAVES = 1.4;  // a leaf is lit through its back as well

layout(location = 0) out vec4 stance;  // its foot's offset from the camera, and its height
layout(location = 1) out vec4 keyLight;  // a: the number of its model, plus half its snow
layout(location = 2) out vec4 skyLight;  // a: how much wider it is than the model
layout(location = 3) out vec4 air;  // in-scattered light; a: a random number
layout(location = 4) out vec4 albedo;  // a: how closely others crowd it

void lightPlant(Species species, float toLava) {
    Lights lights = readLights();
    vec3 crown = stance.xyz + vec3(0.0, 0.7 * stance.w, 0.0);
    vec3 direction = normalize(crown);
    float metres = length(crown);

    vec4 cached = horizonMapAt(crown.xz);
    vec3 key = daylightOn(fromCamera(crown), toKey, cached.x, 0.0, lights);
    vec3 sky = ambientLight(lights) * cached.y * (species.kind == BOULDER ? 1.0 : THROUGH_LEAVES);
    air.rgb = throughAir(vec3(0.0), direction, metres, lights);
    vec3 seen = throughAir(species.albedo, direction, metres, lights) - air.rgb;
    keyLight.rgb = seen * key;
    skyLight.rgb = seen * (sky + lavaGlow(toLava));
}

void main() {
    vec4 place = placeOf(ivec2(gl_FragCoord.xy));
    vec2 position = place.xy;
    Dice dice = diceFor(place.w);

    Site site = siteAt(position, dice, meshOctaves(position));
    Terrain terrain = site.terrain;
    Species species = site.species;

    // A tree about to be thinned out shrinks away first. Those that stay spread to fill in, and
    // take on the colour that the ground gives a forest.
    bool small = species.kind >= SHRUB;
    float away = cdlodDistance(sceneCdlod(), position);
    float share = square(forestWhole / away);
    float reach = forestReach * (small ? SMALL_REACH : 1.0);
    float grown = ease(share, 0.55 * share, place.z) * ease(reach, 0.7 * reach, away)
        * step(place.z, 1.0);
    float spread = small ? 1.0 : clamp(pow(0.75 * share, -0.27), 1.0, WIDEST_SPREAD);
    float taller = species.kind <= PINE ? pow(spread, 0.35) : 1.0;
    species.albedo = mix(species.albedo, 1.15 * forestColour, 0.8 * ramp(1.0, 2.0, spread));

    float height = species.height * grown * taller;
    float crowding = site.cover.forest * forestTrees * (1.0 - 0.55 * dice.size);
    stance = vec4(position.x, terrain.shape.x - cameraHeight, position.y, height);
    float snow = across(LADEN_C, site.warmth - seasonChill) * min(seasonChill, 1.0);
    keyLight = vec4(vec3(0.0), float(modelOf(species.kind, fract(16.0 * dice.kind))) + 0.5 * snow);
    skyLight = vec4(vec3(0.0), spread / taller * (1.2 - 0.3 * dice.size));
    air = vec4(vec3(0.0), dice.pose);
    albedo = vec4(species.albedo, crowding);
#if LIT
    lightPlant(species, terrain.toLava);
#endif
}
