"""Terrain shadows and ambient occlusion: four cascaded horizon maps, baked a strip each frame.

A map is baked into a spare slot and then swapped in, so a half-made one is never seen. Until a
map is ready a coarser one stands in for it, and nothing waits.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import moderngl

from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import LONE_FLOAT, Target
from noisescape.render.gl.uniforms import Block, Uniforms, Vector
from noisescape.render.sky import Atmosphere
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View
from noisescape.world.frame import Frame

WIDTHS_M = (5_000.0, 16_000.0, 50_000.0)  # the fourth follows the view distance
COUNT = 4
SLOTS = COUNT + 1
SERVED = 0.36  # a map is sampled up to this share of its width from the camera
DRIFT = 0.06  # the camera may move this share of a width before the map is baked again
STRIPS = 16  # a bake is two passes, and each takes this many frames in flight
HASTE = 3  # strips per frame while the maps are out of date
CALM_FRAMES = 4  # frames without a change before hurrying, so that the work is not wasted
SUN_LAG_RAD = 0.02  # while the day runs, every map is baked again before the sun has moved so far
HORIZON_STEPS_PER_TEXEL = 0.06


@dataclass(frozen=True)
class Cascade:
    """One horizon map: its atlas slot, its square of the world, and what it was baked for."""

    slot: int
    east: float = 0.0
    south: float = 0.0
    width: float = 1.0
    cache_key: object = None  # None until it has been baked

    def drift(self, frame: Frame) -> float:
        x, _, z = frame.camera.position
        return max(abs(x - self.east), abs(z - self.south)) / self.width


@dataclass(frozen=True)
class Cascades(Block):
    """What shaders/passes/shadows/atlas.glsl reads: one number for each cascade."""

    cascadeEast: Vector
    cascadeSouth: Vector
    cascadeWidth: Vector
    cascadeSlot: Vector
    cascadeReach: Vector


@dataclass(frozen=True)
class Horizons(Uniforms):
    """The maps, as shaders/passes/shadows/shade.glsl reads them."""

    layout: Cascades
    heightAtlas: moderngl.Texture  # the heights that they were baked from
    horizonAtlas: moderngl.Texture
    up_to_date: bool  # whether every map was baked for the current ground and sun


class HorizonMaps:
    """The cascades, finest first, and the bake in progress."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._world_key: object = None
        self._cascades = [Cascade(slot) for slot in range(COUNT)]
        self._strips: Iterator[tuple[int, Cascade, bool, int]] = iter(())
        self._level = 0  # the cascade whose bake began last
        self._cache_key: object = None
        self._unchanged_frames = 0
        self._up_to_date = False

    def forget(self) -> None:
        self._cascades = [Cascade(slot) for slot in range(COUNT)]
        self._strips, self._level = iter(()), 0

    def update(self, view: View, atmosphere: Atmosphere, finish: bool = False) -> Horizons:
        """Bakes this frame's strips or, with `finish`, all that is due."""
        frame = view.frame
        world_key = frame.quality.horizon_map, frame.settings.seed32
        if world_key != self._world_key or self._cascades[-1].drift(frame) > 0.5 - SERVED:
            self._world_key = world_key
            self.forget()
        cache_key = frame.ground, frame.settings.water.level, atmosphere.sun.keyBearing
        self._unchanged_frames = self._unchanged_frames + 1 if cache_key == self._cache_key else 0
        self._cache_key = cache_key
        budget = HASTE if not self._up_to_date and self._unchanged_frames >= CALM_FRAMES else 1
        if not frame.quality.software:
            budget += round(min(view.history.sun_moved / SUN_LAG_RAD, 1.0) * 2 * STRIPS * COUNT)
        while finish or budget > 0 or self._cascades[-1].cache_key is None:
            strip = next(self._strips, None)
            if strip is not None:
                self._bake(view, atmosphere, *strip)
                budget -= 1
            elif not self._begin(frame, cache_key):
                break
        self._up_to_date = all(cascade.cache_key == cache_key for cascade in self._cascades)
        heights, horizons = self._atlases(frame)
        layout = _layout(frame, self._cascades)
        return Horizons(layout, heights.texture, horizons.texture, self._up_to_date)

    def _begin(self, frame: Frame, cache_key: object) -> bool:
        """Starts on the next map that is due. Going round from coarse to fine starves none."""
        for step in range(1, COUNT + 1):
            level = (self._level - step) % COUNT
            old, width = self._cascades[level], _width(frame, level)
            if old.cache_key != cache_key or old.width != width or old.drift(frame) > DRIFT:
                texel = width / frame.quality.horizon_map
                east, south = (round(axis / texel) * texel for axis in frame.camera.position[::2])
                (spare,) = set(range(SLOTS)) - {cascade.slot for cascade in self._cascades}
                self._level = level
                self._strips = self._strips_of(level, Cascade(spare, east, south, width, cache_key))
                return True
        return False

    def _strips_of(self, level: int, new: Cascade) -> Iterator[tuple[int, Cascade, bool, int]]:
        for heights_done in (False, True):
            for strip in range(STRIPS):
                yield level, new, heights_done, strip
        self._cascades[level] = new

    def _bake(
        self,
        view: View,
        atmosphere: Atmosphere,
        level: int,
        new: Cascade,
        heights_done: bool,
        strip: int,
    ) -> None:
        frame = view.frame
        heights, horizons = self._atlases(frame)
        texels = frame.quality.horizon_map
        cascades = [*self._cascades[:level], new, *self._cascades[level + 1 :]]
        own = {
            "baking": tuple(float(other == level) for other in range(COUNT)),
            "cascadeTexels": texels,
            "heightAtlas": heights.texture,
        }
        inputs = view, atmosphere, _layout(frame, cascades), own
        rows = texels // STRIPS
        viewport = new.slot * texels, strip * rows, texels, rows
        self._device.begin(horizons if heights_done else heights, viewport=viewport)
        if heights_done:
            steps = 14 + round(HORIZON_STEPS_PER_TEXEL * texels)
            self._device.fill("passes/shadows/horizon.frag", *inputs, HORIZON_STEPS=steps)
        else:
            self._device.fill(
                "passes/shadows/heights.frag", *inputs, **shape_defines(frame.settings)
            )

    def _atlases(self, frame: Frame) -> tuple[Target, Target]:
        size = SLOTS * frame.quality.horizon_map, frame.quality.horizon_map
        targets = self._device.targets
        return targets.get("height atlas", size, (LONE_FLOAT,)), targets.get("horizon atlas", size)


def _width(frame: Frame, level: int) -> float:
    if level < len(WIDTHS_M):
        return WIDTHS_M[level]
    needed = max(2.2 * frame.reach, 2.0 * WIDTHS_M[-1])
    return float(2.0 ** (math.ceil(3 * math.log2(needed)) / 3))


def _layout(frame: Frame, cascades: list[Cascade]) -> Cascades:
    """The next coarser map stands in for one that is missing, or has been left behind."""
    x, _, z = frame.camera.position
    cascades, reach = list(cascades), [frame.reach] * COUNT
    for level in reversed(range(COUNT - 1)):
        cascade, coarser = cascades[level], cascades[level + 1]
        served = cascade.width * min(SERVED, 0.48 - cascade.drift(frame))
        if cascade.cache_key is None or served <= 0.0:
            cascades[level], served = coarser, cascade.width * SERVED
        reach[level] = min(served, reach[level + 1])
    return Cascades(
        cascadeEast=tuple(cascade.east - x for cascade in cascades),
        cascadeSouth=tuple(cascade.south - z for cascade in cascades),
        cascadeWidth=tuple(cascade.width for cascade in cascades),
        cascadeSlot=tuple(cascade.slot for cascade in cascades),
        cascadeReach=tuple(reach),
    )
