"""Bakes the renderer's own materials and plants for an export, a block at a time.

Blocks are aligned to the world and not to the square, so neighbouring exports agree at their edges.
"""

import math
from collections.abc import Iterator
from enum import IntEnum
from itertools import product

import moderngl
import numpy as np

from noisescape.drainage.grid import Square, Window, spacing_m
from noisescape.progress import Report
from noisescape.render.camera.floating_origin import split
from noisescape.render.gl.targets import FLOAT
from noisescape.render.gl.uniforms import Floats, Source, Vec2
from noisescape.render.lava import SWIRL_M, LavaFlow
from noisescape.render.software.rewrites import device_for
from noisescape.render.terrain.clipmap import ClipmapAtlas
from noisescape.render.terrain.palettes import environment_of
from noisescape.render.terrain.shape import shape_at, shape_defines
from noisescape.settings import Settings
from noisescape.world.drainage.clipmap import Clipmap, Level
from noisescape.world.drainage.sampling import level_for
from noisescape.world.forest import scatter
from noisescape.world.forest.cells import cell_uniforms
from noisescape.world.forest.models import SPECIES
from noisescape.world.frame import FOREST_SEED, LAVA_SEED, seed_for
from noisescape.world.rock.layers import WIDTHS_M, outcrop_layers
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

BLOCK_SAMPLES = 256
BLOCK_TEXELS = 256  # of a streamed base, at most
BLOCK_PLOTS = 12  # of the forest's places
PLACES_ACROSS = 256
SITE_M = 40.0  # as in shaders/passes/forest/site.glsl


class Output(IntEnum):
    """What shaders/passes/export/surface.frag writes. Colours are linear."""

    COLOUR = 0
    NORMAL = 1  # east, up and south
    BROAD_LAYERS = 2
    OTHER_LAYERS = 3
    WATER = 4
    EMISSION = 5


Part = tuple[slice, slice]


class Baker:
    """One world's. Call `release` when done."""

    def __init__(self, ctx: moderngl.Context, settings: Settings) -> None:
        self._settings, self._ground = settings, Ground.of(settings)
        self._device = device_for(ctx)
        self._atlas = ClipmapAtlas(self._device)

    def surface(self, x: Array, z: Array, spacing: float) -> Iterator[tuple[Part, Floats, float]]:
        """Parts of an even grid, as (output, south, east, RGBA), with the share that is done."""
        side = BLOCK_SAMPLES
        if self._ground.layout:
            side = min(side, max(int(BLOCK_TEXELS * self._texel_m(2 * spacing) / spacing), 1))
        self._ground.prepare(x[:: side // 2 + 1], z[:: side // 2 + 1, None], 2 * spacing)
        blocks = list(product(_blocks(z, spacing, side), _blocks(x, spacing, side)))
        target = self._device.targets.get("bake", (side, side), (FLOAT,) * len(Output))
        for done, ((rows, own_rows, south), (columns, own_columns, east)) in enumerate(blocks, 1):
            lava = split((east / SWIRL_M, south / SWIRL_M, 0.0))
            flow = LavaFlow(self._settings.lava.warp, SWIRL_M, self._seed(LAVA_SEED), *lava)
            own = {"bakeSpacing": spacing, "bakeSide": side, "lavaPower": 1.0}
            calm_sea = {"seaWaves": 0.0, "waterPhases": (0.0, 0.0)}
            inputs = self._inputs(east, south, 0.5 * side * spacing, 2 * spacing)
            self._device.begin(target)
            self._device.fill(
                "passes/export/surface.frag",
                *(*inputs, flow, own, calm_sea),
                SURFACE_DETAIL=1,
                **shape_defines(self._settings),
            )
            planes = [np.frombuffer(each.read(), np.float32) for each in target.textures]
            values = np.reshape(planes, (len(Output), side, side, 4))[:, own_rows, own_columns]
            yield (rows, columns), np.nan_to_num(values), done / len(blocks)

    def plants(self, square: Square, share: float, report: Report) -> Array:
        """Rows of x, z, number in `LISTED`, height and yaw. `share` of the places are tried."""
        side, (west, north, east, south) = BLOCK_PLOTS * scatter.PLOT_M, square
        columns, rows = (
            range(math.floor(start / side), math.floor(end / side) + 1)
            for start, end in ((west, east), (north, south))
        )
        parts = []
        for done, block in enumerate(product(columns, rows), 1):
            centre = (block[0] + 0.5) * side, (block[1] + 0.5) * side
            own = Square(
                *np.maximum((west, north), np.multiply(block, side)).tolist(),
                *np.minimum((east, south), np.add(block, 1) * side).tolist(),
            )
            table = np.concatenate(
                [self._trees(block, centre, share), self._outcrops(own, centre, share)]
            )
            x, z, _, height, _ = table.T
            parts.append(
                table[(height > 0.0) & (x >= own[0]) & (x < own[2]) & (z >= own[1]) & (z < own[3])]
            )
            report(done, len(columns) * len(rows))
        return np.concatenate(parts)

    def release(self) -> None:
        self._atlas.release()
        self._device.release()

    def _trees(self, block: tuple[int, int], centre: Vec2, share: float) -> Array:
        forest, inside = self._settings.forest, np.indices((BLOCK_PLOTS,) * 2).reshape(2, -1).T
        own = {
            "forestTrees": forest.trees,
            "forestHeight": forest.height,
            "forestBoulders": forest.boulders,
        }
        plots, shares = BLOCK_PLOTS * np.array(block) + inside, np.full(len(inside), share)
        places = scatter.places_of(plots, shares, self._seed(FOREST_SEED), centre)
        inputs = *self._inputs(*centre, 0.5 * BLOCK_PLOTS * scatter.PLOT_M, SITE_M), own
        species, heights, poses, _ = self._asked("plants", places, inputs)[0].T
        return np.column_stack([places[:, :2] + np.array(centre), species, heights, 360.0 * poses])

    def _outcrops(self, square: Square, centre: Vec2, share: float) -> Array:
        """An outcrop's yaw is the bearing that it faces, which is downhill."""
        if not self._settings.forest.outcrops:
            return np.empty((0, 5))
        listed = []
        for layer, width in enumerate(WIDTHS_M):
            first, last = np.floor(np.reshape(square, (2, 2)) / width) - np.floor(
                np.divide(centre, width)
            )
            cells = np.indices((last - first + 1).astype(int)).reshape(2, -1).T + first
            cells = cells[np.random.default_rng(layer).random(len(cells)) < share]
            listed.append(np.pad(cells, ((0, 0), (0, 2)), constant_values=layer))
        own = {"forestOutcrops": self._settings.forest.outcrops}
        grids = cell_uniforms(outcrop_layers(0.0, 0.0), *centre)
        reach = 0.5 * BLOCK_PLOTS * scatter.PLOT_M + WIDTHS_M[-1]
        inputs = *self._inputs(*centre, reach, SITE_M), own, grids
        places = np.concatenate(listed).astype(np.float32)
        placed, kinds = self._asked("outcrops", places, inputs, LAYERS=len(WIDTHS_M))
        yaws = np.degrees(np.arctan2(-kinds[:, 1], kinds[:, 2])) % 360.0
        return np.column_stack(
            [placed[:, :2] + np.array(centre), len(SPECIES) + kinds[:, 0], placed[:, 2], yaws]
        )

    def _asked(
        self, shader: str, places: Floats, inputs: tuple[Source, ...], **defines: int
    ) -> list[Floats]:
        """What a shader writes for each place, in each of two outputs."""
        size = PLACES_ACROSS, len(places) // PLACES_ACROSS + 1
        source = self._device.targets.get(f"{shader} in", size, (FLOAT,)).texture
        target = self._device.targets.get(f"{shader} out", size, (FLOAT, FLOAT))
        self._device.write_rows(source, places)
        self._device.begin(target)
        shape = shape_defines(self._settings)
        self._device.fill(
            f"passes/export/{shader}.frag", *inputs, {"places": source}, **defines, **shape
        )
        planes = (np.frombuffer(each.read(), np.float32) for each in target.textures)
        return [plane.reshape(-1, 4)[: len(places)] for plane in planes]

    def _seed(self, purpose: int) -> int:
        return seed_for(self._settings, purpose)

    def _texel_m(self, shortest_m: float) -> float:
        layout = self._ground.layout
        return spacing_m(level_for(shortest_m, layout.finest if layout else 0))

    def _inputs(self, x: float, z: float, reach_m: float, shortest_m: float) -> tuple[Source, ...]:
        """The ground round a point. A streamed base is read at one level, so no block differs."""
        clipmap = Clipmap()
        if layout := self._ground.layout:
            level = level_for(shortest_m, layout.finest)
            keys = list(Window.round(level, x, z, reach_m + 2.0).tiles())
            tiles = Level(layout, dict(zip(keys, layout.tiles(keys), strict=True)))
            clipmap = Clipmap((tiles,), (reach_m + 2.0,), BLOCK_TEXELS // 2, level)
        self._device.programs.blocks.bind()
        base = self._atlas.around(clipmap, x, z)
        return shape_at(self._ground, x, z), base, environment_of(self._settings)


def _blocks(axis: Array, spacing: float, side: int) -> list[tuple[slice, slice, float]]:
    """For each block along an axis: the samples that it holds, where it has them, its middle."""
    first = math.floor(axis[0] / spacing + 0.25)
    phase = round(float(axis[0]) - first * spacing, 3)
    blocks = []
    for start in range(first - first % side, first + len(axis), side):
        low, high = max(start, first), min(start + side, first + len(axis))
        middle = phase + (start + 0.5 * (side - 1)) * spacing
        blocks.append((slice(low - first, high - first), slice(low - start, high - start), middle))
    return blocks
