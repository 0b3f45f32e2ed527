// What covers the ground. Noise moves every border, so that none follows a contour.
#include "common/maths.glsl"
#include "passes/terrain/climate.glsl"
#include "terrain/height.glsl"

// Each is a share from 0 to 1, laid over those before it. Grass lies under them all.
struct Cover {
    float dry;
    float heath;
    float forest;
    float desert;
    float tundra;
    float beach;
    float scree;
    float rock;
    float ash;
    float snow;
    float craggy;  // rock, and the ground just round it
};

// 1 where `excess` is positive. The edge is `width` wide when `blur` is 1.
float border(float excess, float width, float blur) {
    return ease(-width * blur, width * blur, excess);
}

// `terrain` has its octaves down to `shortest` metres. The fewer it has to fray a border, the
// softer that is drawn.
Cover coverOf(Terrain terrain, float altitude, vec2 local, float shortest) {
    float steepness = length(terrain.shape.yz);
    float mottle = terrain.mottle;
    float fray = terrain.fray;
    float blur = mix(0.14, 0.5, ramp(0.0, 5.0, sqrt(shortest)));
    vec2 climate = climateAt(local, altitude);
    float warmth = climate.x + 1.3 * mottle;
    float moisture = climate.y + 0.07 * mottle - 0.08 * terrain.crest;  // water gathers in gullies
    moisture += 0.22 * ramp(110.0, 10.0, terrain.toWater + 15.0 * mottle);  // and greens its banks
    float fromVolcano = terrain.fromVolcano;

    Cover cover;
    cover.dry = ramp(0.62, 0.25, moisture);
    cover.heath = border(terrain.patches + 0.3 * fray - 0.4, 0.5, blur);
    float arid = ease(0.3, 0.17, moisture) * ramp(8.0, 14.0, warmth);
    cover.desert = 0.3 * arid
        + 0.7 * border(arid - 0.5 + 0.14 * (fray - terrain.patches), 0.3, blur);
    cover.tundra = ramp(8.0, 2.0, warmth);
    cover.beach = border(5.2 - altitude - 2.5 * mottle - 9.0 * steepness + 0.5 * fray, 1.8, blur);

    float stony = steepness + 0.09 * mottle + 0.035 * fray + 0.22 * cover.tundra + 0.25 * arid
        + (0.42 + 0.2 * mottle) * ramp(30.0, 4.0, altitude);  // the sea scours steep shores
    cover.rock = border(stony + 0.1 * terrain.crest - 0.77, 0.09, blur);
    cover.craggy = ease(0.62, 0.78, stony + 0.1 * terrain.crest);
    // Scree rests just below the angle of bare rock, and runs furthest down the gullies.
    cover.scree = border(stony - 0.2 * terrain.crest + 0.05 * terrain.patches - 0.75, 0.09, blur);
    cover.scree = max(cover.scree, border(2.0 - terrain.toWater - 2.0 * mottle + fray, 2.5, blur));

    cover.ash = max(
        border(0.42 - fromVolcano - 0.035 * mottle - 0.06 * terrain.crest + 0.01 * fray, 0.06,
        blur),
        border(100.0 - terrain.toLava - 40.0 * mottle + 12.0 * fray, 50.0, blur));
    // Snow is so much brighter than rock that an edge as crisp as the others would shimmer.
    float thaw = warmth + 2.2 * terrain.crest + 5.0 * ramp(0.55, 1.2, steepness) + 0.25 * fray;
    cover.snow = border(-0.1 - thaw, 0.7, 0.5 * blur + 0.35)
        * border(1.17 - steepness - 0.1 * mottle, 0.2, 0.5 * blur + 0.35)
        * border(terrain.toLava + 60.0 * mottle + 10.0 * fray - 210.0, 90.0, blur)
        * border(fromVolcano + ramp(0.1, 0.0, lavaAmount) + 0.01 * mottle - 0.16, 0.04, blur);
    cover.forest = ease(0.6, 0.65, moisture - 0.3 * ramp(9.0, 3.0, warmth) - 0.3 * cover.ash
        - 0.15 * ramp(12.0, 3.0, altitude) - 0.2 * ramp(0.6, 0.9, steepness));
    return cover;
}

// The share of the ground in which plants can root.
float soilOf(Cover cover) {
    return (1.0 - cover.desert) * (1.0 - cover.beach) * (1.0 - cover.rock) * (1.0 - cover.ash)
        * (1.0 - cover.snow) * (1.0 - 0.9 * cover.scree);
}
