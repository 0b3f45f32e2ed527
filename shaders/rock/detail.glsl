// What the kinds of surface detail share. Detail turns the normal only; it adds no height.
// Lengths are in metres, Y is up, and colours are linear albedos.
#include "common/maths.glsl"
#include "common/random.glsl"

struct Rock {
    float size;  // of the largest blocks. The largest stones are an eightieth of that
    uint seed;
    // Where the origin lies in a lattice of that size, as a cell and an offset. For a floating
    // origin, split the camera's position like this on the CPU.
    ivec3 cell;
    vec3 offset;

    // Only rockSurface reads the rest.
    float bareSlope;  // rise over run; soil slides off anything steeper
    float bedding;  // from 0 to 1: how much its beds differ in colour
    float loose;  // from 0, where the soil is turf, to 1, where it is sand or snow in drifts
    vec3 stoneColour;
    vec3 soilColour;
};

// Grey cliffs over grass.
Rock defaultRock() {
    Rock rock;
    rock.size = 330.0;
    rock.seed = 0u;
    rock.cell = ivec3(0);
    rock.offset = vec3(0.0);
    rock.bareSlope = 0.77;
    rock.bedding = 0.15;
    rock.loose = 0.0;
    rock.stoneColour = vec3(0.14, 0.138, 0.142);
    rock.soilColour = vec3(0.062, 0.11, 0.028);
    return rock;
}

struct RockDetail {
    vec3 push;  // added to the normal
    float tone;  // lightens or darkens the albedo; about -1 to 1
    float hollow;  // how much light a crack or a gap loses, from 0 to 1
};

// Any whole-number multiple of this and of rock.cell is a finer lattice that holds still too.
vec2 onDetailLattice(Rock rock, vec2 position) {
    return rock.offset.xz + position / rock.size;
}

// A normal, turned by a detail's push.
vec3 rockNormal(vec3 normal, vec3 push) {
    return normalize(normal + push - normal * dot(push, normal));
}
