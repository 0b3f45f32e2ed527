// One tree or boulder, as passes/forest/place.frag stored it.
#include "common/maths.glsl"
#include "materials/season.glsl"
#include "passes/forest/catalogue.glsl"

uniform sampler2D plantStances;
uniform sampler2D plantKeyLights;
uniform sampler2D plantSkyLights;
uniform sampler2D plantAirs;
uniform sampler2D plantAlbedos;
uniform vec2 windVelocity;
uniform float swayPhase;  // in turns
uniform float modelReach;  // metres; models give way to impostors here

const vec4 NOWHERE = vec4(0.0, 0.0, 0.0, 1.0);  // for every vertex of what is not drawn
const float BEND_PER_M_PER_S = 0.0012;

struct Plant {
    vec3 foot;  // from the camera
    float height;  // 0 if nothing stands here
    float spread;
    int model;
    float random;
    vec3 key;  // radiance where it faces the key light, its colour and the haze included
    vec3 sky;
    vec3 air;
    vec3 albedo;  // of its leaves
    float crowding;  // from 0, where it stands alone, to 1, for a small tree in a closed wood
    vec2 winter;  // each from 0 to 1: how bare it is, and how laden with snow
};

Plant plantNumber(int index) {
    ivec2 texel = ivec2(index % PLANTS_PER_ROW, index / PLANTS_PER_ROW);
    vec4 stance = texelFetch(plantStances, texel, 0);
    vec4 key = texelFetch(plantKeyLights, texel, 0);
    vec4 sky = texelFetch(plantSkyLights, texel, 0);
    vec4 air = texelFetch(plantAirs, texel, 0);
    vec4 albedo = texelFetch(plantAlbedos, texel, 0);
    float bare = sheds(int(key.a) / FORMS) ? bareness(air.a) : 0.0;
    return Plant(stance.xyz, stance.w, sky.a, int(key.a), air.a, key.rgb, sky.rgb, air.rgb,
        albedo.rgb, albedo.a, vec2(bare, 2.0 * fract(key.a)));
}

// How far the wind pushes the point that is `rise` of the way up.
vec3 sway(Plant plant, float rise) {
    float swings = floor(5.0 + 4.0 * plant.random);  // whole, so that the phase can wrap
    float gust = 0.6 + 0.5 * sin(2.0 * PI * (swayPhase * swings + 9.0 * plant.random));
    float bend = plant.model / FORMS == BOULDER ? 0.0 : BEND_PER_M_PER_S * gust * rise * rise;
    return plant.height * bend * vec3(windVelocity, 0.0).xzy;
}

// 1 where only the model is drawn, and 0 where only the impostor is.
float modelShare(Plant plant) {
    return ramp(modelReach, 0.8 * modelReach, length(plant.foot));
}
