// The few active craters that are nearest to the camera, on either base.

const int CRATER_COUNT = 6;

layout(std140) uniform Craters {
    vec4 craterTop[CRATER_COUNT];  // the summit's position, and the volcano's radius
    float craterLake[CRATER_COUNT];  // the radius of its lava lake
};

int craterNear(vec2 position, out vec4 top) {
    int nearest = 0;
    top = craterTop[0];
    for (int i = 1; i < CRATER_COUNT; i++) {
        vec4 apart = vec4(craterTop[i].xz, top.xz) - position.xyxy;
        bool nearer = dot(apart.xy, apart.xy) < dot(apart.zw, apart.zw);
        nearest = nearer ? i : nearest;
        top = nearer ? craterTop[i] : top;
    }
    return nearest;
}
