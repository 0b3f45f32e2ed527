// The corners of the models that world/forest/models.py builds. A row of the texture is one model.

uniform sampler2D modelCorners;

struct Corner {
    vec3 position;
    float occlusion;  // ambient occlusion; 1 is unoccluded
    vec3 normal;
    float leafiness;
    vec2 uv;  // in the material atlas
    float creeping;  // 1 if it follows the slope of the ground
};

Corner cornerOf(int model, int index) {
    vec4 first = texelFetch(modelCorners, ivec2(3 * index, model), 0);
    vec4 second = texelFetch(modelCorners, ivec2(3 * index + 1, model), 0);
    vec4 third = texelFetch(modelCorners, ivec2(3 * index + 2, model), 0);
    return Corner(first.xyz, first.w, second.xyz, second.w, third.xy, third.z);
}
