// A cumulonimbus before its billows, as a signed distance: a broad bank over the whole storm, a
// column that rises from it, and an anvil that the wind draws out of the tallest columns.
//
// Billows move a distance's surface equally far everywhere, so that none breaks away. Each cell of
// the updraught's lattice has room for one column, so one sample finds the nearest.
// Lengths are in units of Clouds.scale, and a share is of the height that cloudTop gives.
// A pair of numbers is a range.
#include "clouds/weather.glsl"

const float TOWER_DEPTH = 0.45;  // the density is 1 this far inside
// How far the first octave moves the surface inward, and outward, where a lump could come free.
const vec2 TOWER_LUMPS = vec2(1.0, 0.42);
const float TOWER_HEADROOM = 0.15;  // under the top of the layer, for billows
const float BANK_TAPER = 24.0;  // times a share to the fourth power: the storm that reaches it
const float BANK_FAR = 1.2;  // the estimate of the distance to the bank levels off here
const float WEAKEST_BANK = 0.2;  // no bank is lower than that of this storm
const float COLUMN_STRAY = 0.3;  // at most, from the middle of its cell toward a stronger storm
const float COLUMN_UPWIND = 0.35;  // which leaves room for the anvil downwind
const float COLUMN_ROOM = 0.5 * CLUSTER_SCALES - 0.3;  // its billows must stay within its cell
const vec2 COLUMN_STORMS = vec2(0.1, 0.9);  // over which a column grows
const vec2 COLUMN_SHARES = vec2(0.52, 0.92);  // to these heights,
const vec2 COLUMN_RADII = vec2(0.52, 0.73);  // and these widths at its waist
const float COLUMN_FLARE = 0.8;  // how much wider its foot is
const float COLUMN_SINKING = 2.0;  // how fast it shrinks away as the storm grows too weak
const vec2 ANVIL_COLUMNS = vec2(0.82, 0.89);  // the shares over which a column's anvil grows
const vec2 ANVIL_TOPS = vec2(3.8, 4.6);  // as cloudTop gives them
const float ANVIL_RADIUS = 1.45;
const float ANVIL_BUD = 0.4;  // it grows from this share of its column's radius,
const float ANVIL_BUDDING = 0.2;  // and is hidden inside that until it has grown so far
const vec3 ANVIL_FUNNEL = vec3(0.08, 0.25, 0.87);  // its depth, as a quadratic of the way inward
const vec2 ANVIL_STEM = vec2(0.9, 0.25);  // under its top: where the wind takes hold of it
const float ANVIL_CAMBER = 0.035;  // its top falls by this times the radius squared
const float ANVIL_RIM = 0.6;  // under 1, so that billows fray the rim more than the faces
const vec2 ANVIL_LUMPS = vec2(0.2, 0.22);  // bend it up and down, and draw it outward
const float ANVIL_FILLET = 0.2;  // fills the corner between it and the column
const vec2 ANVIL_FROST = vec2(-0.15, 0.45);  // it turns to ice this far out of the column

// The bank's surface is where the storm equals a taper that grows with height. Their difference,
// divided by its gradient, is the distance to there. From above, that comes out too short.
float bankShape(float storm, float steepness, float up, float tallness) {
    float share = up / tallness;
    float excess = storm - BANK_TAPER * square(square(share));
    float narrowing = 4.0 * BANK_TAPER * share * square(share) / tallness;
    float side = excess / length(vec3(steepness, narrowing, (abs(excess) + 0.1) / BANK_FAR));
    float height = tallness * sqrt(sqrt(max(storm, WEAKEST_BANK) / BANK_TAPER));
    return min(side, height - up + min(storm, 0.0));
}

// A capsule with a wide foot. `aside` is the distance from its axis, and `up` from the base.
float columnShape(float aside, float up, float height, float radius) {
    float shoulder = height - radius;
    float foot = 1.0 + COLUMN_FLARE * square(saturate(1.0 - up / shoulder));
    return radius * foot - length(vec2(aside, max(up - shoulder, 0.0)));
}

// A funnel under a gently domed lid, which lies `below` above the point. They meet in a thin rim.
float anvilShape(float aside, float below, float radius) {
    float inward = saturate(1.0 - aside / radius);
    float depth = dot(ANVIL_FUNNEL, vec3(1.0, inward, inward * inward));
    below -= ANVIL_CAMBER * aside * aside;
    return min(min(below, depth - below), ANVIL_RIM * (radius - aside));
}

// `rising` is from cloudUpdraughtGrad, and `lump` is a billow, about 0 on average.
// x is the density. y is how icy the cloud is, from 0 in the column to 1 at the anvil's rim.
vec2 cumulonimbus(Clouds clouds, vec3 position, float bias, vec3 rising, float lump) {
    float top = cloudTop(cloudType(clouds, bias));
    float tallness = top * clouds.thickness / clouds.scale;
    float up = max(position.y - clouds.altitude, 0.0) / clouds.scale;
    float bank = bankShape(cloudStorm(clouds, bias, rising.x),
        STORM_PER_UPDRAUGHT * clouds.scale * length(rising.yz), up, tallness);

    vec2 point = clouds.clusterOffset + position.xz / (CLUSTER_SCALES * clouds.scale);
    vec2 cell = floor(point);
    vec2 fromMiddle = CLUSTER_SCALES * (point - cell - 0.5);
    vec3 middle = perlin2GradAt(clouds.clusterCell + ivec2(cell), vec2(0.5), clouds.seed + 16u);
    vec2 axis = COLUMN_STRAY * middle.yz / max(length(middle.yz), 1.0)
        - COLUMN_UPWIND * vec2(clouds.downwind.x, -clouds.downwind.y);
    float storm = cloudStorm(clouds, bias, middle.x + dot(middle.yz, axis) / CLUSTER_SCALES);
    float grown = ramp(COLUMN_STORMS.x, COLUMN_STORMS.y, storm);
    float share = mix(COLUMN_SHARES.x, COLUMN_SHARES.y, grown);
    float height = share * tallness;
    float radius = min(mix(COLUMN_RADII.x, COLUMN_RADII.y, grown), 0.5 * height);
    float column = min(columnShape(distance(fromMiddle, axis), up, height, radius),
        COLUMN_ROOM - max(abs(fromMiddle.x), abs(fromMiddle.y)));
    column += COLUMN_SINKING * min(storm - COLUMN_STORMS.x, 0.0);
    float body = max(bank, column);
    body += dot(TOWER_LUMPS, vec2(min(lump, 0.0), max(lump, 0.0)));

    // The anvil's stem is on the column's axis, and its lid in the middle of the cell.
    float spread = ramp(ANVIL_COLUMNS.x, ANVIL_COLUMNS.y, share)
        * ramp(ANVIL_TOPS.x, ANVIL_TOPS.y, top);
    float spreading = ramp(ANVIL_STEM.x, ANVIL_STEM.y, height - up);
    float aside = distance(fromMiddle, (1.0 - spread * spreading) * axis) - ANVIL_LUMPS.y * lump;
    float rim = mix(ANVIL_BUD * radius, ANVIL_RADIUS, spread);
    float budded = ramp(0.0, ANVIL_BUDDING, spread);
    float anvil = anvilShape(aside, height - up + ANVIL_LUMPS.x * lump, rim)
        - CLUSTER_SCALES * square(1.0 - budded);
    float icy = budded * spreading * ramp(ANVIL_FROST.x, ANVIL_FROST.y, anvil - body)
        * saturate(aside / rim);
    float fillet = ANVIL_FILLET * square(ramp(4.0 * ANVIL_FILLET, 0.0, abs(body - anvil)));
    float joined = max(body, anvil) + spread * fillet * ramp(0.0, radius, height - up);
    float underLid = tallness - TOWER_HEADROOM - up + ANVIL_LUMPS.x * lump;
    return vec2(min(joined, underLid) / TOWER_DEPTH, icy);
}
