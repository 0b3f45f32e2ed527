// Fills the rock library's lattice from this frame's uniforms. The colours are the materials' own.
#include "rock/detail.glsl"
#include "terrain/fields.glsl"

Rock sceneRock() {
    Rock rock = defaultRock();
    rock.size = cragSize;
    rock.seed = seed;
    rock.cell = cragCell;
    rock.offset = cragOffset;
    return rock;
}
