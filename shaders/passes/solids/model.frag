// A model's material, as glTF defines it. Both sides of every triangle are drawn.
#include "scene/output.glsl"

uniform sampler2DArray modelTextures;

const float BLENDED = -1.0;  // as a cut-off

in vec3 offset;
in vec3 moved;
in vec3 normal;
in vec4 colour;
in vec4 uvAndFinish;  // zw: roughness and metalness
flat in vec4 emission;  // a: the alpha below which it is cut away
flat in vec4 layers;  // of colour, finish, emission and normals. Layer 0 is white, and means none

vec4 texelOf(float layer) {
    return texture(modelTextures, vec3(uvAndFinish.xy, layer));
}

vec3 decodeSrgb(vec3 coded) {
    return mix(coded / 12.92, pow((coded + 0.055) / 1.055, vec3(2.4)), step(0.04045, coded));
}

// Turns the normal by a normal map, whose axes are those along which U and V grow (Schueler 2013).
vec3 bumped(vec3 facing, vec3 tilt) {
    vec3 acrossUp = cross(dFdy(offset), facing);
    vec3 acrossRight = cross(facing, dFdx(offset));
    vec2 right = dFdx(uvAndFinish.xy);
    vec2 up = dFdy(uvAndFinish.xy);
    vec3 alongU = unitOrZero(acrossUp * right.x + acrossRight * up.x);
    vec3 alongV = unitOrZero(acrossUp * right.y + acrossRight * up.y);
    return tilt.x * alongU + tilt.y * alongV + max(tilt.z, 0.01) * facing;
}

void main() {
    vec3 facet = unitOrZero(cross(dFdx(offset), dFdy(offset)));  // it faces the viewer
    vec3 facing = dot(normal, normal) > 1e-6 ? normalize(normal) : facet;
    facing = dot(facing, facet) < 0.0 ? -facing : facing;
    vec3 tilt = layers.w > 0.0 ? 2.0 * texelOf(layers.w).xyz - 1.0 : vec3(0.0, 0.0, 1.0);
    vec4 base = texelOf(layers.x);
    vec2 finish = uvAndFinish.zw * texelOf(layers.y).gb;

    SceneSurface surface = defaultSceneSurface(offset, bumped(facing, tilt));
    surface.albedo = colour.rgb * decodeSrgb(base.rgb);
    surface.roughness = finish.x;
    surface.metalness = finish.y;
    surface.emission = emission.rgb * decodeSrgb(texelOf(layers.z).rgb);
    surface.moved = moved;

    // What is see-through is drawn in a share of its pixels, which temporal anti-aliasing blends.
    float cutOff = emission.a == BLENDED
        ? fract(pixelDither(gl_FragCoord.xy) + ditherShift) : emission.a;
    if (colour.a * base.a < cutOff) {
        discard;
    }
    sceneDraw(surface);
}
