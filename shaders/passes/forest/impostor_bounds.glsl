// Half the width, the bottom and the top of a model's outline, as it is seen in one view.

uniform sampler2D impostorBounds;

vec3 boundsOf(int model, int view) {
    return texelFetch(impostorBounds, ivec2(view, model), 0).xyz;
}
