// A diffuse surface with its shading terms baked in, but not the lights' colours:
// radiance = colour * (ambient + sunlit * key / PI).

struct Diffuse {
    vec3 colour;  // albedo x sky visibility, which is ambient occlusion x (1 + normal.y) / 2
    float sunlit;  // N.L x terrain shadow, divided by sky visibility to cancel it in `colour`
};
