"""Texture-space shading: the ground's costly shading is cached in a tile for each chunk."""

import math

import numpy as np

from noisescape.render.g_buffer import GBuffer
from noisescape.render.gl.device import OVER, Device
from noisescape.render.gl.programs import Content
from noisescape.render.gl.state import CLIP_DISTANCE
from noisescape.render.gl.targets import BYTE
from noisescape.render.gl.uniforms import Floats, Source
from noisescape.render.lighting import Lighting
from noisescape.render.software.rewrites import catch_up, hand_over
from noisescape.render.software.tile_cache import TileCache
from noisescape.render.terrain.chunks import Terrain
from noisescape.render.terrain.mesh import chunk_rows
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import FAR_PLANE, View
from noisescape.settings import Settings
from noisescape.world.cdlod.chunks import Integers

# The ground is drawn in batches of about this many cells; see `hand_over`.
BATCH_CELLS = 4000
MOST_BATCHES = 4
CLIFF_REACH_M = 400.0
_OUTDATED = -1  # the column of a row that says so


class TiledGround:
    """Call `shade_tiles` first in each frame."""

    def __init__(self, device: Device, terrain: Terrain) -> None:
        self._device, self._terrain = device, terrain
        self._instances = device.ctx.buffer(reserve=4, dynamic=True)
        self.cache = TileCache()
        self._rows: Floats = np.empty((0, 7), np.float32)  # of `chunk_rows`, then of a `TilePlan`
        self._atlas: Source = {}

    def shade_tiles(self, view: View, lighting: Lighting) -> bool:
        """Shades those that are due. Returns whether any that is still waiting is outdated."""
        device, frame, settings = self._device, view.frame, view.frame.settings
        # Shadows are baked into tiles, so those wait until the horizon maps are current.
        pace = math.inf if view.history.patient else float(lighting.horizons.up_to_date)
        colours = view.environment.palette, settings.climate, settings.water.level
        cache_key = frame.ground, colours, frame.daylight
        tiles, due = self.cache.plan(frame, cache_key, pace, view.history.steady > 0)
        self._rows = np.concatenate([chunk_rows(frame), tiles], axis=1, dtype=np.float32)
        atlas = device.targets.get("tiles", self.cache.layout.size, (BYTE,))
        self._atlas = {"tileAtlas": atlas.texture, "atlasTexels": atlas.size}
        if len(due):
            shaders = "passes/software/tile.vert", "passes/software/tile.frag"
            program = device.programs.get(*shaders, **shape_defines(settings))
            device.begin(atlas)
            inputs = view, lighting, self._atlas
            program.draw(inputs, self._upload(self._rows[due]), None, 6, len(due))
        catch_up(device)  # or the ground would wait for the clouds too
        return bool(self._rows[:, _OUTDATED].any())

    def draw(self, view: View, lighting: Lighting, shown: Integers, buffer: GBuffer) -> None:
        """Lights the rows `shown` of the frame's chunks, less the deep sea's bed."""
        device, settings, quality = self._device, view.frame.settings, view.frame.quality
        device.clear(buffer.geometry)  # the colours need no clearing: every pixel is drawn
        program = device.programs.get(
            "passes/software/chunk.vert",
            "passes/software/chunk.frag",
            MIST=settings.weather.mist,
            HDR=quality.hdr,
            **shape_defines(settings),
        )
        (points, indices), cells = self._terrain.grid(quality.grid), quality.grid**2
        batches = min(len(shown) * cells // BATCH_CELLS + 1, MOST_BATCHES)
        for number, rows in enumerate(np.array_split(self._rows[shown], batches)):
            if number:
                hand_over(device)
            content = (points, "2f", "gridPoint"), *self._upload(rows)
            device.begin(buffer.solids, depth_test="<", write_depth=True, cull=True)
            with device.enabled(CLIP_DISTANCE):
                program.draw((view, lighting, self._atlas), content, indices, 6 * cells, len(rows))

    def shade_cliffs(self, view: View, lighting: Lighting, buffer: GBuffer) -> None:
        """Shades by the pixel where a tile is outdated, or would be stretched down a cliff."""
        device, frame, settings = self._device, view.frame, view.frame.settings
        near_walls = frame.clearance < CLIFF_REACH_M and _has_walls(settings)
        if near_walls or self._rows[:, _OUTDATED].any():
            device.begin(buffer.colour, blend=OVER)
            device.fill_plane(
                "passes/software/cliffs.frag",
                *(view, lighting, buffer.surface, FAR_PLANE, {"cliffReach": CLIFF_REACH_M}),
                HDR=frame.quality.hdr,
                MIST=settings.weather.mist,
                **shape_defines(settings),
            )

    def release(self) -> None:
        self._instances.release()

    def _upload(self, rows: Floats) -> Content:
        self._device.refill(self._instances, rows)
        return ((self._instances, "3f 4f/i", "chunk", "tile"),)


def _has_walls(settings: Settings) -> bool:
    """Other land has too few cliffs to be worth a pass."""
    strata = settings.terrain.base == "drainage" and settings.drainage.strata
    return bool(settings.terrain.terraces or strata or shape_defines(settings)["STEPPED"])
