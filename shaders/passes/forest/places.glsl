// The places where a plant may stand. The twin is places_of in world/forest/scatter.py.
//
// One Poisson-disk pattern repeats in square plots over the world. The CPU lists only runs: so many
// points of the pattern in a row, in one plot.

uniform sampler2D placeRuns;  // the plot's corner east and south, its ID, and the run's first turn
uniform sampler2D poissonPoints;
uniform vec2 runsOrigin;  // what the corners are measured from, itself measured from the camera

// East and south of the camera, the rank by which it is thinned out, and an ID. The last run of a
// plot may overshoot the pattern, and those places have a rank above 1.
vec4 placeOf(ivec2 texel) {
    vec4 run = texelFetch(placeRuns, ivec2(texel.x / PLACES_PER_RUN, texel.y), 0);
    int turn = int(run.w) + texel.x % PLACES_PER_RUN;
    int id = int(run.z) + turn;
    int count = textureSize(poissonPoints, 0).x;
    vec2 point = texelFetch(poissonPoints, ivec2(id % count, 0), 0).xy;
    return vec4(runsOrigin + run.xy + point, (float(turn) + 0.5) / float(count), float(id));
}
