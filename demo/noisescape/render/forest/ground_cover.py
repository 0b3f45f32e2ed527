"""Grass, flowers and stones at the camera's feet: placed by the GPU, and built from vertex IDs."""

import math

import numpy as np

from noisescape.render.forest.plants import sway_of
from noisescape.render.gl.device import Device
from noisescape.render.gl.quads import QuadIndices
from noisescape.render.gl.targets import FLOAT, Target
from noisescape.render.gl.uniforms import Source
from noisescape.render.lighting import Lighting
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View
from noisescape.world.forest.cover_cells import LAYERS_M, Cells, cells_in_view
from noisescape.world.frame import Frame

ITEMS_PER_ROW = 128
BLADES = 18  # in a tuft
FACETS = 24  # of a stone
ID_PERIOD = 4096  # cells, as in shaders/passes/ground_cover/place.frag
_TEXTURES = "coverStances", "coverKeyLights", "coverSkyLights", "coverAlbedos", "coverSlopes"


class GroundCover:
    """Keeps the list of cells in view on the GPU until the camera turns."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._quads = QuadIndices(device.ctx)
        self._listed: Cells | None = None

    def draw(self, view: View, lighting: Lighting, target: Target) -> None:
        cells, tufts = cells_in_view(view.frame)
        if not len(cells):
            return
        inputs = view, lighting, sway_of(view.frame)
        placed = self._place(view.frame, inputs, cells)
        textures = dict(zip(_TEXTURES, placed.textures, strict=True))
        indices = self._quads.covering(math.prod(placed.size) * max(BLADES, FACETS))
        self._device.begin(target, depth_test="<", write_depth=True)
        for name, quads, first, count in (
            ("stone", FACETS, tufts, len(cells) - tufts),
            ("grass", BLADES, 0, tufts),
        ):
            shaders = f"passes/ground_cover/{name}.vert", f"passes/ground_cover/{name}.frag"
            program = self._device.programs.get(*shaders, ITEMS_PER_ROW=ITEMS_PER_ROW, QUADS=quads)
            program.draw((*inputs, textures, {"firstItem": first}), (), indices, 6 * quads * count)

    def release(self) -> None:
        self._quads.release()

    def _place(self, frame: Frame, inputs: tuple[Source, ...], cells: Cells) -> Target:
        device, settings, reach = self._device, frame.settings, frame.quality.cover_cells
        most = len(LAYERS_M) * math.pi * (reach + 2) ** 2
        size = ITEMS_PER_ROW, math.ceil(most / ITEMS_PER_ROW)
        source = device.targets.get("cover cells", size, (FLOAT,)).texture
        target = device.targets.get("ground cover", size, (FLOAT,) * len(_TEXTURES))
        if cells is not self._listed:
            self._listed = cells
            device.write_rows(source, cells)
        whole, part = np.divmod(np.divide.outer(frame.camera.position[::2], LAYERS_M).T, 1.0)
        own = {
            "coverCells": source,
            "coverEyes": part.astype(np.float32),
            "coverEyeCells": (whole % ID_PERIOD).astype(np.int32),
            "coverReach": reach,
            "forestGrass": settings.forest.grass,
            "forestBoulders": settings.forest.boulders,
        }
        defines = {
            "LAYERS": len(LAYERS_M),
            "MIST": settings.weather.mist,
            **shape_defines(settings),
        }
        device.begin(target, viewport=(0, 0, ITEMS_PER_ROW, math.ceil(len(cells) / ITEMS_PER_ROW)))
        device.fill("passes/ground_cover/place.frag", *inputs, own, **defines)
        return target
