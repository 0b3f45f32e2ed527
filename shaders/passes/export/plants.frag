// What stands at each of some places, one to a texel: its kind, its height and a random number.
#include "passes/forest/site.glsl"

uniform sampler2D places;  // east, south, thinning rank, ID

out vec4 plant;

void main() {
    vec4 place = texelFetch(places, ivec2(gl_FragCoord.xy), 0);
    Dice dice = diceFor(place.w);
    Species species = siteAt(place.xy, dice, float(terrainOctaves)).species;
    plant = vec4(float(species.kind), species.height, dice.pose, 0.0);
}
