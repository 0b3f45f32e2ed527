"""Outcrops: blocks of rock that the GPU stands on steep ground. They change no height."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.forest.cell_list import ITEMS_PER_ROW, CellList
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Source, Uniforms, Vec2
from noisescape.render.solids.shadows import ShadowFrames, tree_cascade
from noisescape.render.view import View
from noisescape.world.forest.cells import reaches_ground
from noisescape.world.rock.blocks import BLOCKS, RINGS, SIDES, block_table
from noisescape.world.rock.layers import outcrop_layers

LARGE_BLOCKS = 3
DIVISIONS = 4  # of each face of a near block, each way
CASTING_CELLS = (19.0, 7.0)  # how far off they shade each cascade, as in outcrop.vert
WHOLE_REACH = 0.3  # of the outcrops' own: within it they have every block


@dataclass(frozen=True)
class Rocks(Uniforms):
    """What shaders/passes/outcrops/outcrop.vert reads."""

    outcropStances: moderngl.Texture
    outcropPoses: moderngl.Texture
    outcropAlbedos: moderngl.Texture
    blockTable: moderngl.Texture
    outcropRings: Vec2


class Ring(NamedTuple):
    """Some outcrops, and the mesh that they are drawn with."""

    rows: range
    blocks: int
    divisions: int


class Standing(NamedTuple):
    """The outcrops of one frame."""

    rocks: Rocks
    rough: Ring
    whole: Ring
    distant: Ring
    gaps: NDArray[np.float32]  # as in `Cells`


class Outcrops:
    def __init__(self, device: Device) -> None:
        self._device = device
        self._list = CellList(device, "outcrops", 3)
        self._table: moderngl.Texture | None = None
        self._meshes: dict[int, tuple[moderngl.Buffer, moderngl.Buffer]] = {}

    def place(self, view: View) -> Standing | None:
        frame, quality, amount = view.frame, view.frame.quality, view.frame.settings.forest.outcrops
        layers = outcrop_layers(quality.outcrop_cells, quality.outcrop_reach_m)
        if not (amount and reaches_ground(frame, layers)):
            return None
        if self._table is None:
            table = block_table()
            size = table.shape[2], len(table) * BLOCKS
            self._table = self._device.ctx.texture(size, 4, table.tobytes(), dtype="f4")
        inputs = view, {"forestOutcrops": amount}
        cells, placed = self._list.place(frame, layers, "passes/outcrops/place.frag", *inputs)
        rough_cells = quality.rough_outcrop_cells
        rings = max(rough_cells, 1e-3), WHOLE_REACH * quality.outcrop_cells
        rough, whole = (bisect_left(cells.gaps.data, each) for each in (rough_cells, rings[1]))
        stances, poses, albedos = placed.textures
        return Standing(
            Rocks(stances, poses, albedos, self._table, rings),
            Ring(range(rough), BLOCKS, DIVISIONS),
            Ring(range(rough, whole), BLOCKS, 1),
            Ring(range(whole, len(cells.rows)), LARGE_BLOCKS, 1),
            cells.gaps,
        )

    def draw(
        self,
        view: View,
        standing: Standing,
        target: Target,
        shader: str = "passes/outcrops/outcrop.frag",
        *light: Source,
        **defines: int,
    ) -> None:
        self._device.begin(target, depth_test="<", write_depth=True, cull=True)
        defines |= {"CASTING": 0, "MASK": view.frame.view == "mask"}
        for ring in (standing.rough, standing.whole, standing.distant):
            self._draw_ring(ring, shader, (view, standing.rocks, *light), defines)

    def cast_shadows(
        self, view: View, standing: Standing, frames: ShadowFrames, target: Target
    ) -> None:
        far, near = (bisect_left(standing.gaps.data, each) for each in CASTING_CELLS)
        draws = [(1, Ring(range(far), 2 * LARGE_BLOCKS, 1))]
        if view.frame.clearance < frames.near_reach_m:
            draws.append((2, Ring(range(near), BLOCKS, 1)))
        for cascade, ring in draws:
            viewport = tree_cascade(target, near=cascade == 2)
            self._device.begin(target, depth_test="<", write_depth=True, viewport=viewport)
            inputs = view, standing.rocks, frames
            self._draw_ring(ring, "passes/outcrops/shadow.frag", inputs, {"CASTING": cascade})

    def release(self) -> None:
        for buffers in self._meshes.values():
            for buffer in buffers:
                buffer.release()
        if self._table:
            self._table.release()

    def _draw_ring(
        self, ring: Ring, shader: str, inputs: tuple[Source, ...], defines: dict[str, int]
    ) -> None:
        if not ring.rows:
            return
        sizes = {"BLOCKS": BLOCKS, "LARGE_BLOCKS": LARGE_BLOCKS, "ITEMS_PER_ROW": ITEMS_PER_ROW}
        program = self._device.programs.get(
            "passes/outcrops/outcrop.vert", shader, DIVISIONS=ring.divisions, **sizes, **defines
        )
        points, indices = self._mesh(ring.divisions)
        count = 6 * ring.blocks * SIDES * (len(RINGS) - 1) * ring.divisions**2
        inputs += ({"firstOutcrop": ring.rows.start},)
        program.draw(inputs, ((points, "3f", "lattice"),), indices, count, len(ring.rows))

    def _mesh(self, divisions: int) -> tuple[moderngl.Buffer, moderngl.Buffer]:
        """A grid that wraps round each block."""
        if divisions not in self._meshes:
            shape = BLOCKS, (len(RINGS) - 1) * divisions + 1, SIDES * divisions
            block, ring, side = np.indices(shape)
            points = np.stack([block, side / divisions, ring / divisions], axis=-1)
            here = np.arange(block.size).reshape(shape)
            beside = np.roll(here, -1, axis=2)
            corners = (
                here[:, :-1],
                here[:, 1:],
                beside[:, 1:],
                here[:, :-1],
                beside[:, 1:],
                beside[:, :-1],
            )
            buffer = self._device.ctx.buffer
            self._meshes[divisions] = (
                buffer(points.astype("f4").tobytes()),
                buffer(np.stack(corners, axis=-1).astype("u4").tobytes()),
            )
        return self._meshes[divisions]
