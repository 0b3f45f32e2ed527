// One vertex of one copy of a model. render/solids/models.py lays out the attributes.
#include "scene/scene.glsl"

// A position is a cell of a coarse grid, in whole numbers, plus a small remainder in metres. So
// copies that stand still are never sent again, and are steady however far out they are.
uniform float cellSize;
uniform ivec3 eyeCell;
uniform vec3 eyeRemainder;

in vec3 position;
in vec3 vertexNormal;
in vec4 vertexColour;
in vec4 vertexUvAndFinish;
in vec4 vertexEmission;
in vec4 vertexLayers;

in ivec3 cell;
in vec3 remainder;
in vec3 lastRemainder;
in mat3 axes;  // turned and scaled
in mat3 lastAxes;

out vec3 offset;
out vec3 moved;
out vec3 normal;
out vec4 colour;
out vec4 uvAndFinish;
flat out vec4 emission;
flat out vec4 layers;

void main() {
    vec3 toOrigin = cellSize * vec3(cell - eyeCell) + (remainder - eyeRemainder);
    offset = toOrigin + axes * position;
    moved = (remainder - lastRemainder) + (axes - lastAxes) * position;
    gl_Position = sceneProject(offset);

    // The cofactors turn a normal rightly even when the scale differs from axis to axis.
    mat3 cofactors = mat3(
        cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
    normal = unitOrZero(cofactors * vertexNormal);
    colour = vertexColour;
    uvAndFinish = vertexUvAndFinish;
    emission = vertexEmission;
    layers = vertexLayers;
}
