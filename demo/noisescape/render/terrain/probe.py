"""Reads back the heights that the terrain shader gives, to compare them with the NumPy twin."""

import numpy as np

from noisescape.render.gl.targets import FLOAT
from noisescape.render.renderer import Renderer
from noisescape.render.terrain.shape import shape_at, shape_defines
from noisescape.world.frame import Frame
from noisescape.world.terrain.dual import Array

SIDE = 16  # points along the probe's square
TWIN_SPACING_M = 997.0  # of the points that are compared: wide, and in step with no lattice
TWIN_TOLERANCE_M = 0.5  # float32 against float64, for each 2,400 m of terrain.height
MOST_ROUGHNESS = 20.0
TWIN_PERCENTILE = 90  # white and Worley noise have steps, and a point may round to either side


def shader_heights(renderer: Renderer, frame: Frame, spacing_m: float) -> Array:
    """Heights on a square grid centred on the camera, as (south, east). It waits for the GPU."""
    device = renderer.device
    target = device.targets.get("probe", (SIDE, SIDE), (FLOAT,))
    device.programs.blocks.bind()
    x, _, z = frame.camera.position
    inputs = shape_at(frame.ground, x, z), renderer.base.update(frame), {"probeSpacing": spacing_m}
    device.begin(target)
    device.fill(
        "passes/terrain/probe.frag", *inputs, PROBE_SIDE=SIDE, **shape_defines(frame.settings)
    )
    return target.read()[::-1, :, 0].astype(float)


def twin_error(renderer: Renderer, frame: Frame) -> float:
    """Metres by which the shader's heights differ from NumPy's, round the camera."""
    x, _, z = frame.camera.position
    # The twin reads one level of a clipmap, so all points lie where the finest is drawn alone.
    spacing = min([TWIN_SPACING_M, *(reach / 11.0 for reach in frame.clipmap.reaches[:1])])
    offsets = (np.arange(SIDE) + 0.5 - SIDE / 2) * spacing
    expected = frame.ground.heights(x + offsets, z + offsets[:, None])
    errors = np.abs(shader_heights(renderer, frame, spacing) - expected)
    return float(np.percentile(np.nan_to_num(errors, nan=1e9), TWIN_PERCENTILE))


def twin_tolerance(frame: Frame) -> float:
    """The largest `twin_error` that rounding explains."""
    terrain = frame.settings.terrain
    roughness = max(terrain.persistence * terrain.lacunarity, 1.0) ** terrain.octaves
    # Gullies amplify errors in the slope that steers them, so rough terrain gets more tolerance.
    roughness = min(roughness, MOST_ROUGHNESS)
    return TWIN_TOLERANCE_M * max(terrain.height / 2400.0, 1.0) * roughness
