"""The G-buffer: the textures that the ground and the solids are drawn into."""

from dataclasses import dataclass

import moderngl

from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import BYTE, EXACT_HALF, EXACT_LONE_FLOAT, HALF, Target
from noisescape.render.gl.uniforms import Uniforms
from noisescape.world.quality import Size


@dataclass(frozen=True)
class Surface(Uniforms):
    """What shaders/passes/common/g_buffer.glsl reads."""

    sceneDepth: moderngl.Texture
    sceneTraits: moderngl.Texture


class GBuffer:
    """Its targets share one depth buffer. Each takes more of the outputs that
    shaders/passes/common/solid.glsl declares than the one before."""

    def __init__(self, device: Device, size: Size, hdr: bool, name: str = "scene") -> None:
        self._targets, self._size, self._name = device.targets, size, name
        self.geometry = self._target("geometry", EXACT_LONE_FLOAT, BYTE)
        self.colour = self._target(
            "colour", HALF if hdr else BYTE
        )  # alone, for shading and blending
        self.solids = self._target("solids", *self.geometry.textures, self.colour.texture)
        self.surface = Surface(*self.geometry.textures)

    @property
    def outcrops(self) -> Target:
        """An outcrop is shaded later, so it writes its normal where others write a colour."""
        return self._target("outcrops", *self.geometry.textures, BYTE)

    @property
    def motion(self) -> Target:
        """Alone, and with no depth, so that it can be cleared."""
        return self._targets.get(f"{self._name} motion", self._size, (EXACT_HALF,))

    @property
    def models(self) -> Target:
        return self._target("models", *self.solids.textures, self.motion.texture)

    @property
    def with_normals(self) -> Target:
        return self._target("normals", *self.models.textures, HALF)

    def _target(self, part: str, *formats: str | moderngl.Texture) -> Target:
        return self._targets.get(f"{self._name} {part}", self._size, formats, depth=self._name)
