#version 330 core
// The work of Panda3D's own terrain sample: a tiled texture, a normal from four heights, sun, fog.

const float TILES = 256.0;
const float FOG_M = 30000.0;
const vec3 TO_SUN = vec3(-0.8, 0.0, 0.6);
const vec3 SOIL = vec3(0.55, 0.6, 0.4);

uniform sampler2D heights;
uniform sampler2D grain;
uniform float slopeScale;  // from a difference of two texels' neighbours to a slope
uniform vec3 skyColour;

in vec2 place;
in float depth;
out vec4 colour;

float rise(vec2 along) {
    return texture(heights, place + along).r - texture(heights, place - along).r;
}

void main() {
    float texel = 1.0 / float(textureSize(heights, 0).x);
    vec2 slope = slopeScale * vec2(rise(vec2(texel, 0.0)), rise(vec2(0.0, texel)));
    float sun = max(dot(normalize(vec3(-slope, 1.0)), TO_SUN), 0.0);
    vec3 albedo = SOIL * (0.8 + 0.4 * texture(grain, place * TILES).r);
    colour = vec4(mix(skyColour, albedo * (0.2 + sun), exp(-depth / FOG_M)), 1.0);
}
