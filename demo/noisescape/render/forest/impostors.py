"""The plants' models on the GPU, and the impostor atlas that is baked from them."""

from dataclasses import dataclass

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.gl.device import Device
from noisescape.render.gl.quads import QuadIndices
from noisescape.render.gl.targets import BYTE, Target
from noisescape.render.gl.uniforms import Uniforms
from noisescape.world.forest.models import (
    QUADS_PER_ROW,
    STANDING_MODELS,
    TEXELS_PER_CORNER,
    corner_table,
    models,
    quads_below,
)
from noisescape.world.forest.skins import skin_layers

VIEWS = 6  # of each model, from level with it to straight above
IMPOSTOR_TEXELS = 192
MIP_LEVELS = 5
BAKED_DETAIL = 0.2  # about what a model has where its impostor takes over
PADDING = 1.06


@dataclass(frozen=True)
class PlantModels(Uniforms):
    """The meshes, their skins, and their impostors."""

    modelCorners: moderngl.Texture
    skins: moderngl.TextureArray
    impostorAtlas: moderngl.Texture
    impostorBounds: moderngl.Texture


class ImpostorAtlas:
    """Bakes every model from several elevations into one texture. Made when first needed."""

    def __init__(self, device: Device) -> None:
        ctx, table, layers = device.ctx, corner_table(), skin_layers()
        rows = table.shape[1] // QUADS_PER_ROW
        self.defines = {
            "MODELS": STANDING_MODELS,
            "VIEWS": VIEWS,
            "IMPOSTOR_TEXELS": IMPOSTOR_TEXELS,
            "CORNERS_PER_ROW": 4 * QUADS_PER_ROW,
            "MODEL_ROWS": rows,
        }
        program = device.programs.get(
            "passes/forest/impostor_bake.vert", "passes/forest/impostor_bake.frag", **self.defines
        )
        self.quads = QuadIndices(ctx)
        size = 4 * QUADS_PER_ROW * TEXELS_PER_CORNER, rows * len(table)
        corners = ctx.texture(size, 4, table.tobytes(), dtype="f2")
        skins = ctx.texture_array(layers.shape[2::-1], 4, layers.tobytes())
        skins.build_mipmaps(max_level=MIP_LEVELS)
        skins.filter = moderngl.LINEAR_MIPMAP_NEAREST, moderngl.LINEAR
        bounds = ctx.texture((VIEWS, STANDING_MODELS), 4, _bounds().tobytes(), dtype="f4")
        size = VIEWS * IMPOSTOR_TEXELS, STANDING_MODELS * IMPOSTOR_TEXELS
        self.models = PlantModels(corners, skins, ctx.texture(size, 4, dtype=BYTE), bounds)

        depth = ctx.depth_texture(size)
        target = Target(ctx, size, (self.models.impostorAtlas,), depth)
        device.clear(target)
        device.begin(target, depth_test="<", write_depth=True)
        quads, inputs = quads_below(BAKED_DETAIL), (self.models, {"bakedDetail": BAKED_DETAIL})
        program.draw(inputs, (), self.quads.covering(quads), 6 * quads, STANDING_MODELS * VIEWS)
        device.begin(device.targets.get("after the bake", (1, 1)))  # so that it is not in use
        target.release()
        depth.release()
        self.models.impostorAtlas.build_mipmaps(max_level=MIP_LEVELS)

    def release(self) -> None:
        for texture in self.models.by_name.values():
            texture.release()
        self.quads.release()


def _bounds() -> NDArray[np.float32]:
    """For each model and view: the half-width, bottom and top of its outline."""
    elevation = np.linspace(0.0, np.pi / 2, VIEWS)[:, None]
    bounds = np.zeros((STANDING_MODELS, VIEWS, 4), np.float32)
    for row, model in zip(bounds, models(), strict=False):
        x, y, z = model.points.reshape(-1, 3).T
        up = y * np.cos(elevation) - z * np.sin(elevation)
        row[:, 0], row[:, 1], row[:, 2] = np.abs(x).max(), up.min(axis=1), up.max(axis=1)
    return PADDING * bounds
