// Sets one outcrop on the ground. A texel for each, every frame, so rock follows a key at once.
#include "passes/common/camera.glsl"
#include "passes/outcrops/site.glsl"
#include "passes/terrain/lod.glsl"

uniform sampler2D listedCells;

const int FORMS = 8;  // of each style, as in world/rock/blocks.py
const vec2 OWN_REACH = vec2(0.75, 1.0);  // each rises at a distance of its own, so no ring shows
const float FULL_GROWN = 0.55;  // of that distance
const float FOOT_SHARE = 0.35;  // of its size. It stands on the lowest ground within so far

layout(location = 0) out vec4 stance;  // its foot's offset from the camera, and its size
layout(location = 1) out vec4 pose;  // the ground's slope, its model, and its distance in cells
layout(location = 2) out vec4 albedo;  // a: a random number

// How far the ground falls short of the plane that the outcrop is laid on, as on a ridge.
float dropBelow(Outcrop outcrop, Cell cell) {
    float drop = 0.0;
    float octaves = octavesDownTo(FOOT_SHARE * cell.width);
    for (int i = 0; i < 3 && outcrop.size > 0.0; i++) {
        float bearing = 2.0 * PI * float(i) / 3.0;
        vec2 aside = FOOT_SHARE * outcrop.size * vec2(cos(bearing), sin(bearing));
        float plane = dot(outcrop.terrain.shape, vec3(1.0, aside));
        drop = max(drop, plane - terrainAt(cell.position + aside, octaves).shape.x);
    }
    return drop;
}

void main() {
    Cell cell = listedCell(listedCells, ivec2(gl_FragCoord.xy), seed);
    Outcrop outcrop = outcropIn(cell);
    float away = cdlodDistance(sceneCdlod(), cell.position);
    float reach = cell.reach * within(OWN_REACH, cell.more.x);
    outcrop.size *= ease(reach, FULL_GROWN * reach, away);
    float height = outcrop.terrain.shape.x - dropBelow(outcrop, cell) - cameraHeight;
    int model = FORMS * outcrop.style + min(int(cell.more.z * float(FORMS)), FORMS - 1);
    stance = vec4(cell.position.x, height, cell.position.y, outcrop.size);
    pose = vec4(outcrop.terrain.shape.yz, float(model), away / cell.width);
    albedo = vec4(outcrop.albedo, cell.more.y);
}
