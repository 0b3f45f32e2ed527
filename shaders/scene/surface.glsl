// A surface in glTF's metallic-roughness terms, and the light that leaves it: Lambert's diffuse
// term, and a GGX highlight (Walter et al. 2007) with Schlick's Fresnel and Hammon's visibility.
#include "common/maths.glsl"
#include "scene/light.glsl"

const float DIELECTRIC_REFLECTANCE = 0.04;
const float REBOUND = 0.6;  // the light that GGX loses between the facets of the roughest metal
const float LEAST_ROUGHNESS = 0.08;  // or the highlight would be smaller than the sun

struct SceneSurface {
    vec3 offset;  // from the camera
    vec3 normal;  // a unit vector
    vec3 albedo;  // linear; grass has about 0.1 and snow 0.75
    float roughness;
    float metalness;
    vec3 emission;  // radiance, in which 1 is about white
    vec3 moved;  // metres through the world since the last frame, so that it leaves no ghost
};

SceneSurface defaultSceneSurface(vec3 offset, vec3 normal) {
    return SceneSurface(offset, normalize(normal), vec3(0.5), 0.8, 0.0, vec3(0.0), vec3(0.0));
}

vec3 schlick(vec3 headOn, vec3 grazing, float cosine) {
    return mix(headOn, grazing, pow(1.0 - saturate(cosine), 5.0));
}

vec3 sceneRadiance(SceneSurface surface, SceneLight light) {
    vec3 toEye = -normalize(surface.offset);
    vec3 halfway = unitOrZero(toEye + light.toKey);
    float lit = saturate(dot(surface.normal, light.toKey));
    float seen = max(dot(surface.normal, toEye), 1e-3);
    vec3 diffuse = surface.albedo * (1.0 - surface.metalness);
    vec3 rebounded = surface.albedo * surface.metalness * REBOUND * square(surface.roughness);
    vec3 headOn = mix(vec3(DIELECTRIC_REFLECTANCE), surface.albedo, surface.metalness);

    float alpha = square(max(surface.roughness, LEAST_ROUGHNESS));
    float spread = square(saturate(dot(surface.normal, halfway))) * (alpha * alpha - 1.0) + 1.0;
    float facets = alpha * alpha / (PI * spread * spread);
    float visibility = 0.5 / mix(2.0 * lit * seen + 1e-4, lit + seen, alpha);
    vec3 highlight = facets * visibility * schlick(headOn, vec3(1.0), dot(halfway, toEye));

    vec3 sheen = schlick(headOn, max(vec3(1.0 - surface.roughness), headOn), seen);
    vec3 surroundings = mix(light.mirrored, light.ambient, surface.roughness);
    return ((diffuse + rebounded) / PI + highlight) * light.key * lit + diffuse * light.ambient
        + sheen * surroundings + surface.emission;
}
