// Places every vertex of the game, so that Python sends a few poses and makes one draw.

const int PARTS = 10;
const float BIRD_M_PER_S = 13.0;
const float BIRD_BANK = 0.5;  // radians
const float BIRD_TURN = 2.4;  // from one bird to the next: about the golden angle
const vec2 CIRCLE_RADII_M = vec2(35.0, 75.0);
const vec2 BIRD_HEIGHT_M = vec2(10.0, 34.0);  // over a flock's foot, and more for each bird

// Each part's offset from the camera and its size; then its yaw, pitch and roll in degrees, and its
// clock. The same follow for the last frame.
uniform vec4 poses[4 * PARTS];
uniform vec3 controls;  // ailerons, elevator and airbrakes

in vec3 position;
in vec3 normal;
in vec3 albedo;
in vec3 emission;
in float roughness;
in float part;
in float bird;
in vec3 hinge;
in vec3 axis;
in vec3 throws;

out vec3 offset;
out vec3 facing;
out vec3 moved;
flat out vec4 finish;
flat out vec3 glow;

// Rodrigues' formula: anticlockwise, seen from the tip of a unit axis.
vec3 turned(vec3 point, vec3 about, float angle) {
    return mix(about * dot(about, point), point, cos(angle)) + sin(angle) * cross(about, point);
}

vec3 looking(vec3 point, vec3 angles) {
    point = turned(point, vec3(0.0, 0.0, -1.0), angles.z);
    point = turned(point, vec3(1.0, 0.0, 0.0), angles.y);
    return turned(point, vec3(0.0, -1.0, 0.0), angles.x);
}

// A bird flies its own circle round its flock's place.
void poseOf(int first, out vec4 place, out vec3 angles) {
    place = poses[first];
    angles = radians(poses[first + 1].xyz);
    if (bird > 0.0) {
        float radius = mix(CIRCLE_RADII_M.x, CIRCLE_RADII_M.y, fract(0.618 * bird));
        float turn = BIRD_TURN * bird + poses[first + 1].w * BIRD_M_PER_S / radius;
        float height = BIRD_HEIGHT_M.x + BIRD_HEIGHT_M.y * bird;
        place.xyz += vec3(-radius * cos(turn), height, -radius * sin(turn));
        angles = vec3(turn, 0.0, BIRD_BANK);
    }
}

void main() {
    vec3 own = hinge + turned(position - hinge, axis, dot(throws, controls));
    vec4 place, lastPlace;
    vec3 angles, lastAngles;
    poseOf(2 * int(part), place, angles);
    poseOf(2 * (int(part) + PARTS), lastPlace, lastAngles);
    offset = place.xyz + place.w * looking(own, angles);
    moved = offset - lastPlace.xyz - lastPlace.w * looking(own, lastAngles);
    facing = looking(normal, angles);
    finish = vec4(albedo, roughness);
    glow = emission;
    gl_Position = sceneProject(offset);
}
