// Writes the G-buffer, for anything that has a surface. render/g_buffer.py attaches only as many of
// these as a pass needs.

layout(location = 0) out float solidDepth;  // these two are as in passes/common/g_buffer.glsl
layout(location = 1) out vec4 solidTraits;
layout(location = 2) out vec4 solidColour;
layout(location = 3) out vec4 solidMotion;  // as in passes/post/solid_motion.glsl
layout(location = 4) out vec4 solidNormal;  // only for Scene.normals

void writeSolid(vec3 colour, vec3 normal) {
    solidDepth = 1.0 / gl_FragCoord.w;
    solidTraits = vec4(0.0);
    solidColour = vec4(colour, 0.0);
    solidMotion = vec4(0.0);
    solidNormal = vec4(normal, 0.0);
}
