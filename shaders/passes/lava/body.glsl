// The body of a flow: a front of rounded lobes, a levee of clinker inside that, and the channel.
// Like all surface detail, it turns the normal and adds no height.
#include "passes/terrain/detail.glsl"
#include "rock/domes.glsl"

const int LOBE_FREQUENCY = 12;  // lobes 27 m apart, with toes on them
const float SMALLEST_LOBE = SURFACE_DETAIL > 1 ? 1.5 : 4.0;  // in pixels
const float FRONT_M = 3.0;  // how far in the front stops rising

struct LavaBody {
    float inside;  // metres from the lobed edge; negative outside
    vec2 slope;
    float levee;  // 1 on it
    float seam;  // 1 in the creases between lobes
    float glow;  // 1 in those few that are cracked through
    float breakout;  // 1 on a toe that has just burst, and has no crust yet
};

// The direction on the ground in which a value rises, from its derivatives on the screen.
vec2 groundGradient(float value, vec2 position) {
    vec2 right = dFdx(position);
    vec2 up = dFdy(position);
    float area = right.x * up.y - right.y * up.x;
    return (dFdx(value) * vec2(up.y, -up.x) + dFdy(value) * vec2(-right.y, right.x)) * sign(area);
}

// `margin` is the metres of cool lava along each edge.
LavaBody lavaBodyAt(vec2 position, float toLava, float margin, float footprint) {
    LavaBody body = LavaBody(-toLava, vec2(0.0), 0.0, 0.0, 0.0, 0.0);
    float lobed = ramp(2.2 * margin, 0.8 * margin, -toLava);
    ivec2 cell = LOBE_FREQUENCY * cragCell.xz;
    vec2 point = float(LOBE_FREQUENCY) * onDetailLattice(sceneRock(), position);
    point += 0.13 * perlin2GradAt(cell, point, seed + 22u).yz;
    float size = cragSize / float(LOBE_FREQUENCY);
    vec2 outward = unitOrZero(vec3(groundGradient(toLava, position), 0.0)).xy;
    for (int i = 0; i < 3 && size > SMALLEST_LOBE * footprint; i++) {
        Dome lobe = domeAt(cell, point, 0.0, seed + 21u);
        float seen = ramp(1.0, 2.6, size / (SMALLEST_LOBE * footprint));
        body.inside += 0.4 * size * seen * (lobe.height - 0.5);
        body.slope -= (i < 2 ? 0.9 : 0.4) * seen * lobed * lobe.outward * length(lobe.outward);
        body.seam = max(body.seam,
            seen * lobed * ramp(0.35, -0.1, lobe.height) * (i < 2 ? 1.0 : 0.4));
        float crack = ramp(0.07 + footprint / size, 0.0, abs(lobe.height - 0.12));
        body.glow = max(body.glow,
            seen * lobed * crack * ramp(0.1, 0.7, lobe.outward.x * (2.0 * lobe.random - 1.0)));
        float burst = seen * step(i == 0 ? 1.0 : 0.9, lobe.random) * ramp(0.1, 0.7, lobe.height);
        body.breakout = max(body.breakout, burst);
        outward += seen * lobe.outward;
        point = 4.0 * point + 0.9 * max(lobe.height, 0.0) * lobe.outward;
        cell *= 4;
        size /= 4.0;
    }
    body.breakout *= ramp(14.0, 5.0, body.inside);

    float onLevee = clamp((body.inside / margin - 0.55) / 0.25, -1.0, 1.0);
    body.levee = 1.0 - onLevee * onLevee;
    float falling = 1.3 * ramp(FRONT_M + footprint, 0.0, body.inside) - 1.4 * onLevee * body.levee;
    body.slope -= falling * unitOrZero(vec3(outward, 0.0)).xy;
    return body;
}
