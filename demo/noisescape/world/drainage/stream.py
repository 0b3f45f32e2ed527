"""Keeps a clipmap filled round a moving camera, and offers it as ground that never waits."""

import logging
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from noisescape.drainage.grid import TILE, TileKey, Window, spacing_m
from noisescape.drainage.volcanoes import Volcano
from noisescape.settings import Settings
from noisescape.world.drainage import clipmap, sampling
from noisescape.world.drainage.base import Layout
from noisescape.world.drainage.clipmap import Clipmap, Level
from noisescape.world.drainage.texels import Channel, Tile
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.landform import Bounds
from noisescape.world.worker import Worker, WorkerStoppedError, may_start_workers

LEAST_COVER = 0.4  # of the view. With less, a frame waits for its tiles
VOLCANO_RING_M = 50_000.0
FRAMES_BEFORE_WORKER = 3  # starting it is a hitch: not in the launch, nor in full flight
NICENESS = 10  # of the worker, since with no GPU the frame needs the same cores
MOST_FAILURES = 3
SPARE_TILES = 1.5  # a level holds about so many beyond where it is drawn

log = logging.getLogger("noisescape")


class Job(NamedTuple):
    """Some tiles of one level."""

    layout: Layout
    keys: list[TileKey]


def tiles_of(job: Job) -> list[Tile]:
    return job.layout.tiles(job.keys)


class GroundStream:
    """The ground as it is drawn. On the noise base there is nothing to stream."""

    def __init__(self, background: bool = False) -> None:
        """Without a `background` worker, every frame waits for all its tiles."""
        self.clipmap = Clipmap()
        self.settled = True  # whether every level is whole, and of the current settings
        self._background, self._frames = background and may_start_workers(), 0
        self._failures = 0  # of the worker, in a row
        self._worker: Worker[Job, list[Tile]] | None = None
        self._ground: Ground | None = None
        self._whole: object = None  # what was wanted and held, when last nothing was missing
        self.place = 0.0, 0.0

    def ground(self, settings: Settings) -> Ground:
        """The same object until its shape changes, as when a level is replaced."""
        exact = Ground.of(settings)
        if not exact.layout:
            return exact
        if self._ground is None or self._ground.recipe != exact.recipe:
            self._stretch_toward(exact.layout)
            self._ground = Ground(exact.recipe, _Resident(self, exact.layout))
        return self._ground

    def guess_at(self, settings: Settings) -> Ground:
        """The ground of other settings, with the tiles in hand standing in for its own."""
        exact = Ground.of(settings)
        if not exact.layout:
            return exact
        return Ground(exact.recipe, _Resident(self, exact.layout))

    def follow(
        self, settings: Settings, x: float, z: float, view_m: float, texels: int, wait: bool = False
    ) -> None:
        """Takes in what has arrived, and asks for what is next. Call it once a frame."""
        layout = None if settings.caves.enabled else self.ground(settings).layout
        if not layout:
            self.clipmap, self.settled = Clipmap(), True
            return
        self._frames += 1
        if self._background and self._frames > FRAMES_BEFORE_WORKER:
            self._worker = self._worker or Worker(tiles_of, NICENESS)
        self.place, self.clipmap = (x, z), self.clipmap.from_level(finest := layout.finest)
        full = clipmap.full_reaches(texels, view_m, finest)
        windows = [clipmap.wanted(finest + number, x, z, texels) for number in range(len(full))]
        if (layout, windows, self.clipmap.levels) == self._whole:  # as in most frames
            self.settled = True
            if self.clipmap.reaches != tuple(full):
                self.clipmap = replace(self.clipmap, reaches=tuple(full))
            return
        if self._worker and (done := self._worker.task) and self._worker.ready:
            self._collect(self._worker, done, layout, windows)
        reaches = self._reaches(windows, full)
        if wait or not self._background or reaches[-1] < LEAST_COVER * full[-1]:
            for job in self._jobs(layout, windows):
                self._take(job, tiles_of(job), layout, windows)
            reaches = self._reaches(windows, full)
        jobs = self._jobs(layout, windows)
        if jobs:
            self._worker = self._worker or Worker(tiles_of, NICENESS)
            if not self._worker.task:
                self._worker.begin(jobs[0])
        current = all(level.layout == layout for level in self.clipmap.levels[: len(full)])
        self.settled = current and reaches == full
        while len(reaches) > 1 and reaches[-1] <= reaches[-2]:  # the view has outgrown its levels
            reaches.pop()
        self.clipmap = Clipmap(self.clipmap.levels[: len(full)], tuple(reaches), texels, finest)
        idle = not (jobs or (self._worker and self._worker.task))
        self._whole = (layout, windows, self.clipmap.levels) if idle and reaches == full else None

    def jump_to(self, x: float, z: float) -> None:
        """If the finest tiles do not reach this place, the next frame waits for new ones."""
        if TileKey.at(0, x, z) not in self._level(0).tiles:
            self.forget()

    def forget(self) -> None:
        """For another world, at which the tiles in hand are no guess."""
        self.clipmap, self._ground = Clipmap(), None

    def close(self) -> None:
        if self._worker:
            self._worker.close()
            self._worker = None

    def _level(self, number: int) -> Level:
        """By its level in the grid."""
        levels, number = self.clipmap.levels, number - self.clipmap.finest
        return levels[number] if number < len(levels) else Level()

    def _reaches(self, windows: list[Window], full: list[float]) -> list[float]:
        """A level with a late tile is drawn less far, and the next one stands in for it."""
        reaches = [0.0]
        for window, most in zip(windows, full, strict=True):
            covered = clipmap.covered_m(self._level(window.level), window, *self.place)
            reaches.append(min(covered, most))
        reaches = reaches[1:]
        farthest = reaches.index(max(reaches))
        return [
            min(reaches[number : farthest + 1], default=reaches[farthest])
            for number in range(len(reaches))
        ]

    def _jobs(self, layout: Layout, windows: list[Window]) -> list[Job]:
        """Outdated levels from coarse to fine. Otherwise the finest first, as it runs out first."""
        outdated, short = [], []
        for window in windows:
            level = self._level(window.level)
            if level.layout != layout:
                outdated.append(Job(layout, list(window.tiles())))
            elif missing := level.lacking(window):
                short.append(Job(layout, missing))
        return outdated[::-1] + short

    def _collect(
        self, worker: Worker[Job, list[Tile]], job: Job, layout: Layout, windows: list[Window]
    ) -> None:
        """A worker that has died is started again. If that keeps happening, frames do its work."""
        try:
            self._take(job, worker.result(), layout, windows)
            self._failures = 0
        except FileNotFoundError:  # the heightmap's shared copy, which a newer one has replaced
            if job.layout == layout:
                raise
        except WorkerStoppedError as error:
            self.close()
            self._failures += 1
            if self._failures == MOST_FAILURES:
                self._background = False
                log.warning("%s Frames will now wait for their ground.", error)

    def _take(self, job: Job, tiles: list[Tile], layout: Layout, windows: list[Window]) -> None:
        old, number = self._level(job.keys[0].level), job.keys[0].level - layout.finest
        overtaken = old.layout == layout != job.layout
        if not 0 <= number < len(windows) or job.layout.seed != layout.seed or overtaken:
            return
        if old.layout != job.layout or (number == 0 and not self.settled):
            self._ground = None
        held = {**(old.tiles if old.layout == job.layout else {})}
        held.update(zip(job.keys, tiles, strict=True))
        kept = {key: held[key] for key in windows[number].tiles() if key in held}
        stretch = clipmap.stretch_between(job.layout, layout, *self.place)
        self.clipmap = self.clipmap.with_level(number, Level(job.layout, kept, stretch))

    def _stretch_toward(self, layout: Layout) -> None:
        levels = tuple(
            level.stretched(clipmap.stretch_between(level.layout, layout, *self.place))
            if level.layout and level.layout.seed == layout.seed
            else Level()
            for level in self.clipmap.levels
        )
        kept = any(level.tiles for level in levels)
        self.clipmap = replace(self.clipmap, levels=levels) if kept else Clipmap()


class _Resident:
    """A `Source` that reads the finest tile at hand. It makes tiles only while there are none."""

    def __init__(self, stream: GroundStream, layout: Layout) -> None:
        self._stream, self._exact = stream, layout
        self.finest = layout.finest

    def bounds(self, height: float) -> Bounds:
        return self._exact.bounds(height)

    def prepare(self, level: int, x: Array, z: Array) -> None:
        if not self._stream.clipmap.reaches:
            self._exact.prepare(level, x, z)

    def sample(self, level: int, x: Array, z: Array) -> Array:
        levels, reaches = self._stream.clipmap.levels, self._stream.clipmap.reaches
        if not reaches:
            return self._exact.sample(level, x, z)
        (east, south), reach = self._stream.place, reaches[-1] - 1.0
        x, z = x.clip(east - reach, east + reach), z.clip(south - reach, south + reach)
        rows, left = np.zeros((sampling.TO_MIDDLE + 1, len(x))), np.ones(len(x), bool)
        away, finest = np.maximum(np.abs(x - east), np.abs(z - south)), self._stream.clipmap.finest
        for number in range(min(max(level - finest, 0), len(reaches) - 1), len(reaches)):
            held_m = reaches[number] + SPARE_TILES * TILE * spacing_m(finest + number)
            if not len(near := np.flatnonzero(left & (away < held_m))):
                continue
            part, found = sampling.sample(levels[number].find, finest + number, x[near], z[near])
            gain, lift, widening = levels[number].stretch
            part[: Channel.CALM] *= gain
            part[Channel.WATER_LEVEL] = part[Channel.WATER_LEVEL] * gain + lift
            part[Channel.HEIGHT] += lift
            part[Channel.HALF_WIDTH] *= widening
            rows[:, near], left[near] = part, ~found
        return rows

    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]:
        top = next((level for level in self._stream.clipmap.levels[::-1] if level.tiles), None)
        if top is None:
            return self._exact.volcanoes(x, z, rings)
        return top.volcanoes_near(x, z, VOLCANO_RING_M * rings)
