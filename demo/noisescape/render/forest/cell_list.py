"""A list of cells in a texture, for a pass that sets one thing on the ground for each texel."""

import math

from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import FLOAT, Target
from noisescape.render.gl.uniforms import Source
from noisescape.render.terrain.shape import shape_defines
from noisescape.world.forest.cells import Cells, Layer, cell_uniforms, cells_in_view
from noisescape.world.frame import Frame

ITEMS_PER_ROW = 128
ROWS_AT_A_TIME = 32


class CellList:
    """Keeps the list on the GPU until the camera turns."""

    def __init__(self, device: Device, name: str, outputs: int) -> None:
        self._device, self._name, self._outputs = device, name, outputs
        self._listed: Cells | None = None
        self._rows = ROWS_AT_A_TIME

    def place(
        self, frame: Frame, layers: tuple[Layer, ...], shader: str, *inputs: Source
    ) -> tuple[Cells, Target]:
        device, cells = self._device, cells_in_view(frame, layers)
        rows = math.ceil(len(cells.rows) / ITEMS_PER_ROW)
        self._rows = max(self._rows, ROWS_AT_A_TIME * math.ceil(rows / ROWS_AT_A_TIME))
        size = ITEMS_PER_ROW, self._rows
        source = device.targets.get(f"{self._name} cells", size, (FLOAT,)).texture
        target = device.targets.get(self._name, size, (FLOAT,) * self._outputs)
        if cells is not self._listed:
            self._listed = cells
            device.write_rows(source, cells.rows)
        own = {"listedCells": source, **cell_uniforms(layers, *frame.camera.position[::2])}
        defines = {"MIST": frame.settings.weather.mist, **shape_defines(frame.settings)}
        device.begin(target, viewport=(0, 0, ITEMS_PER_ROW, max(rows, 1)))
        device.fill(shader, *inputs, own, LAYERS=len(layers), **defines)
        return cells, target
