// Stones are faceted and pitted. Toes of lava are smooth and ropy, and glow in their folds.
#include "lava-flow/sheen.glsl"
#include "noise/perlin3.glsl"
#include "passes/common/solid.glsl"
#include "passes/ground_cover/haze.glsl"
#include "passes/lava/glow.glsl"
#include "passes/sky/lights.glsl"

in vec3 inStone;
in vec3 normal;
in vec3 offset;
flat in vec4 key;
flat in vec4 sky;
flat in vec4 albedo;

void main() {
    float lava = sign(albedo.a);
    float blur = length(fwidth(inStone));
    vec3 point = inStone + 50.0 * key.a;
    vec4 lumps = perlin3Grad(1.3 * point, 0u);
    vec4 pits = perlin3Grad(7.0 * point, 1u) * ramp(0.2, 0.05, blur);
    float rope = sin(24.0 * (length(inStone - vec3(0.9, 0.2, 0.0)) + 0.3 * lumps.x) + pits.x)
        * ramp(0.25, 0.08, blur) * ramp(-0.3, 0.2, lumps.x);

    vec3 facet = unitOrZero(cross(dFdx(offset), dFdy(offset)));
    vec3 facing = normalize(mix(normalize(normal), facet, 0.6 - 0.6 * lava) - 0.16 * lumps.yzw
        - (0.16 - 0.1 * lava) * pits.yzw + 0.3 * lava * rope * vec3(1.0, 0.6, 0.0));
    vec3 light = sky.rgb * (0.6 + 0.4 * facing.y) + key.rgb * (saturate(dot(facing, toKey)) + 0.05);
    vec3 mirrored = vec3(1.3 * luminance(sky.rgb)) * ramp(-0.3, 0.5, facing.y);
    vec3 radiance = albedo.rgb * (1.0 + 0.35 * lumps.x + 0.4 * pits.x) * light
        + 0.7 * lava * lavaSheen(facing, normalize(offset), mirrored, toKey, PI * key.rgb);
    radiance *= mix(0.2, 1.0, ramp(-0.1, 0.55, inStone.y));

    float crack = ramp(0.03 + blur, 0.0, abs(lumps.x + 0.12 * pits.x))
        * ramp(0.4, 0.1, blur) * ramp(0.0, 0.8, lumps.y);
    float heat = max(0.62 * crack * albedo.a, albedo.a * (0.75 - 2.2 * inStone.y - 0.5 * lumps.x));
    radiance += lavaEmission(sceneLava(), min(heat * (1.0 + 0.1 * rope), 0.75));
    writeSolid(throughHaze(radiance, key.rgb, sky.rgb, sky.a), facing);
}
