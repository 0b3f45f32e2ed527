// What is known about the ground at a point. A base fills it in, and octaves of noise add to it.
#include "erosion/mask.glsl"
#include "terrain/shape.glsl"

const int LANDFORM_OCTAVES = 2;  // the fractal's first octaves belong to the base
const float FAR_M = 2000.0;  // distances to lava and to water stop here

// What one octave of the fractal hands to the next; see terrain/octave.glsl.
struct Carry {
    vec3 exact;
    vec2 steering;
};

struct Terrain {
    vec3 shape;  // height in metres, and its slope east and south
    vec2 fall;  // the slope that steers gullies. It has no creases, at which they would tear
    vec3 relief;  // dual: metres of height for each unit of the remaining octaves
    Carry carry;
    float calm;  // metres to a river, a lava channel or a crater lake, where detail dies away
    float toLava;  // metres; negative inside
    float fromVolcano;  // in its radii
    float toWater;  // metres to a river or lake that has its own level; negative inside
    float depth;  // of that water, over the height
    float halfWidth;  // of the nearest such water
    float rapids;  // and the slope that it runs down
    vec3 level;  // dual: its level
    vec2 ashore;  // the slope of toWater
    ErosionMask mask;
    vec2 tufts;  // the slope of bumps too small to be part of the height
    float crest;  // positive on the ribs between gullies, negative in them
    float mottle;  // noise at every visible size, to vary colours with
    float grain;  // the same, but mostly the finest sizes
    float patches;  // another noise, mostly of tens and hundreds of metres
    float fray;  // and a third, of all sizes below those, to roughen borders with
};

// Level, dry and smooth.
Terrain bareTerrain() {
    Carry carry = Carry(vec3(1.0, 0.0, 0.0), vec2(0.0));
    return Terrain(vec3(0.0), vec2(0.0), vec3(0.0), carry, FAR_M, FAR_M, 2.0, FAR_M,
        0.0, 0.0, 0.0, vec3(0.0), vec2(0.0), ErosionMask(0.0, 1.0), vec2(0.0),
        0.0, 0.0, 0.0, 0.0, 0.0);
}
