"""Grass, flowers and stones at the camera's feet: placed by the GPU, and built from vertex IDs."""

import math

import numpy as np

from noisescape.render.gl.device import Device
from noisescape.render.gl.quads import QuadIndices
from noisescape.render.gl.targets import FLOAT, Target
from noisescape.render.gl.uniforms import Source
from noisescape.render.terrain.shape import shape_defines
from noisescape.world.forest.cover_cells import GRASS_CELLS_M, STONE_CELLS_M, Cells, cells_in_view
from noisescape.world.frame import Frame

ITEMS_PER_ROW = 128
BLADES = 18  # in a tuft
FACETS = 24  # of a stone

_TEXTURES = "coverStances", "coverKeyLights", "coverSkyLights", "coverAlbedos", "coverSlopes"


class GroundCover:
    """Keeps nothing from frame to frame but a buffer of indices."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._quads = QuadIndices(device.ctx)

    def draw(self, frame: Frame, inputs: tuple[Source, ...], target: Target, warm: bool) -> None:
        """Until it is `warm`, it runs each shader even with nothing in view, to compile it."""
        forest = frame.settings.forest
        grass = cells_in_view(frame, GRASS_CELLS_M if forest.grass else ())
        stones = cells_in_view(frame, STONE_CELLS_M if forest.boulders else ())
        stones[:, 3] *= -1.0
        if not warm:
            out_of_reach = np.array([[1e3, 0.0, 0.0, 1.0]], np.float32)
            grass, stones = (np.concatenate([cells, out_of_reach]) for cells in (grass, stones))
        if not len(grass) + len(stones):
            return
        placed = self._place(frame, inputs, np.concatenate([grass, stones]))
        textures = dict(zip(_TEXTURES, placed.textures, strict=True))
        indices = self._quads.covering(placed.size[0] * placed.size[1] * max(BLADES, FACETS))
        self._device.begin(target, depth_test="<", write_depth=True)
        for name, quads, first, count in (
            ("stone", FACETS, len(grass), len(stones)),
            ("grass", BLADES, 0, len(grass)),
        ):
            shaders = f"passes/ground_cover/{name}.vert", f"passes/ground_cover/{name}.frag"
            program = self._device.programs.get(*shaders, ITEMS_PER_ROW=ITEMS_PER_ROW, QUADS=quads)
            if count:
                own = textures | {"firstItem": first}
                program.draw((*inputs, own), (), indices, 6 * quads * count)

    def release(self) -> None:
        self._quads.release()

    def _place(self, frame: Frame, inputs: tuple[Source, ...], cells: Cells) -> Target:
        device, settings, reach = self._device, frame.settings, frame.quality.cover_cells
        most = len(GRASS_CELLS_M + STONE_CELLS_M) * math.pi * (reach + 2) ** 2
        size = ITEMS_PER_ROW, math.ceil(most / ITEMS_PER_ROW)
        used = 0, 0, ITEMS_PER_ROW, math.ceil(len(cells) / ITEMS_PER_ROW)
        source = device.targets.get("cover cells", size, (FLOAT,)).texture
        target = device.targets.get("ground cover", size, (FLOAT,) * len(_TEXTURES))
        with device.timer:
            source.write(np.resize(cells, (used[2] * used[3], 4)), used)
        own = {
            "coverCells": source,
            "coverReach": reach,
            "forestGrass": settings.forest.grass,
            "forestBoulders": settings.forest.boulders,
        }
        defines = {"MIST": settings.weather.mist, **shape_defines(settings)}
        device.begin(target, viewport=used)
        device.fill("passes/ground_cover/place.frag", *inputs, own, **defines)
        return target
