// LOD crossfade: dithers a tree's pixels between its model and its impostor.
#include "common/filmic.glsl"
#include "passes/common/camera.glsl"

flat in float share;  // of the pixels that go to the model

bool belongsToModel() {
    return share > fract(pixelDither(gl_FragCoord.xy) + ditherShift);
}
