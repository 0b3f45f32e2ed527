"""The models of trees and boulders on the GPU, and the impostor atlas baked from them."""

from dataclasses import dataclass

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.gl.device import Device
from noisescape.render.gl.quads import QuadIndices
from noisescape.render.gl.targets import BYTE, Target
from noisescape.render.gl.uniforms import Floats, Uniforms
from noisescape.world.forest.foliage import material_sheet
from noisescape.world.forest.models import QUADS, models

VIEWS = 8  # of each model, from level with it to straight above
IMPOSTOR_TEXELS = 256
PADDING = 1.04


@dataclass(frozen=True)
class PlantModels(Uniforms):
    """The meshes, their materials, and their impostors."""

    modelCorners: moderngl.Texture
    materials: moderngl.Texture
    impostorAtlas: moderngl.Texture
    impostorBounds: Floats


class ImpostorAtlas:
    """Bakes every model from several elevations into one texture. Made when first needed."""

    def __init__(self, device: Device) -> None:
        ctx, corners, materials = device.ctx, models(), material_sheet()
        self.defines = {"MODELS": len(corners), "VIEWS": VIEWS, "IMPOSTOR_TEXELS": IMPOSTOR_TEXELS}
        program = device.programs.get(
            "passes/forest/impostor_bake.vert", "passes/forest/impostor_bake.frag", **self.defines
        )
        self.quads = QuadIndices(ctx)
        self._corners = ctx.texture(
            (corners[0].size // 4, len(corners)), 4, corners.astype("f4").tobytes(), dtype="f4"
        )
        self._materials = ctx.texture(
            (materials.shape[1], materials.shape[0]), 2, materials.tobytes()
        )
        self._materials.build_mipmaps(max_level=5)
        self._materials.filter = moderngl.LINEAR_MIPMAP_NEAREST, moderngl.LINEAR
        size = VIEWS * IMPOSTOR_TEXELS, len(corners) * IMPOSTOR_TEXELS
        self._depth = ctx.depth_texture(size)
        self._atlas = Target(ctx, size, (BYTE,), self._depth)
        device.clear(self._atlas)
        self.models = PlantModels(
            self._corners, self._materials, self._atlas.texture, _impostor_bounds()
        )
        device.begin(self._atlas, depth_test="<", write_depth=True)
        indices = self.quads.covering(QUADS)
        program.draw((self.models,), (), indices, 6 * QUADS, len(corners) * VIEWS)
        self._atlas.texture.build_mipmaps(max_level=5)

    def release(self) -> None:
        self._atlas.release()
        for texture in (self._corners, self._materials, self._depth):
            texture.release()
        self.quads.release()


def _impostor_bounds() -> NDArray[np.float32]:
    """For each model and view: the half-width, bottom and top of its silhouette."""
    x, y, z = models()[:, :QUADS, :, :3].reshape(len(models()), 1, -1, 3).transpose(3, 0, 1, 2)
    elevation = np.linspace(0.0, np.pi / 2, VIEWS)[:, None]
    up = y * np.cos(elevation) - z * np.sin(elevation)
    half_width = np.broadcast_to(np.abs(x), up.shape).max(axis=-1)
    bounds = np.stack([half_width, up.min(axis=-1), up.max(axis=-1)], axis=-1)
    return np.asarray(PADDING * bounds, np.float32).reshape(-1, 3)
