// A blade is a few pixels wide, so its vertices do all of the lighting.

in vec3 radiance;

layout(location = 0) out vec4 colour;
layout(location = 1) out float linearDepth;  // as in passes/terrain/linear_depth.glsl

void main() {
    colour = vec4(radiance, 0.0);
    linearDepth = 1.0 / gl_FragCoord.w;
}
