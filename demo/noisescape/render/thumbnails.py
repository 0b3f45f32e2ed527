"""Two small copies of the picture, taken at different times and read back without a wait."""

import numpy as np
from numpy.typing import NDArray

from noisescape.render.gl.readback import Readback
from noisescape.render.gl.targets import BYTE, Target
from noisescape.render.renderer import Renderer

WIDTH, HEIGHT = 192, 108


class Thumbnails:
    """Both stay on the GPU, one above the other, until the second has been taken."""

    def __init__(self, renderer: Renderer) -> None:
        self._renderer, self._device = renderer, renderer.device
        self._pair = Readback(renderer.device)

    def take_first(self) -> None:
        self._take(0)

    def take_second(self) -> None:
        self._pair.request(self._take(1).texture)

    def poll(self) -> NDArray[np.uint8] | None:
        """As (2, height, width, RGB), once they have arrived. Call it in each frame until then."""
        texels = self._pair.poll()
        if texels is None:
            return None
        return np.frombuffer(texels, np.uint8).reshape(2, HEIGHT, WIDTH, 4)[..., :3]

    def _take(self, index: int) -> Target:
        target = self._device.targets.get("thumbnails", (WIDTH, 2 * HEIGHT), (BYTE,))
        self._device.begin(target, viewport=(0, index * HEIGHT, WIDTH, HEIGHT))
        self._device.fill("passes/post/copy.frag", {"source": self._renderer.picture.texture})
        return target
