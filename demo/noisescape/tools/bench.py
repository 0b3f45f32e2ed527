"""Times the tour through the live pipeline.

The tour advances 1/60 s a frame whatever the frame took, so every machine draws the same frames.
It is flown twice, because timing the passes makes the CPU wait for each, which slows the frame.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from time import perf_counter
from typing import Any

import numpy as np

from noisescape.progress import Report, silent
from noisescape.scene.scene import Scene
from noisescape.settings import SPECS, Settings, Setup
from noisescape.settings.limits import MAX_TIME_S
from noisescape.tools.api import World
from noisescape.tools.offscreen import drawing, renderer_name
from noisescape.tools.touring import STEP_S, draw_from, tour_of
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.collision import keep_clear
from noisescape.world.quality import Size

DEFAULT_FRAMES = 300
WARM_UP_FRAMES = 30  # shaders compile and the first caches fill

TUNED_SETTING = "terrain.persistence"  # it reshapes the ground, so it spoils every cache
FRAMES_PER_REPEAT = 2  # a held key repeats 30 times a second
REPEATS_PER_SWEEP = 6


@dataclass(frozen=True)
class Timing:
    """What one frame cost."""

    tier: str
    frame_ms: float
    submit_ms: float  # until the driver has been given all of it: the CPU's share
    cpu_ms: float
    triangles: int
    passes_ms: dict[str, float]


def bench(
    setup: Setup, size: Size, view: str, frames: int, tuning: bool, report: Report = silent
) -> dict[str, Any]:
    """The figures, ready to be printed as JSON."""
    timings: list[Timing] = []
    for by_pass in (False, True):
        for timing in _fly(setup, size, view, frames, tuning, by_pass):
            timings.append(timing)
            report(len(timings), 2 * frames)
    whole, split = timings[:frames], timings[frames:]

    pass_totals: Counter[str] = Counter()
    for timing in split:
        pass_totals.update(timing.passes_ms)
    return {
        "renderer": renderer_name(),
        "quality": whole[0].tier,
        "size": list(size),
        "frames": frames,
        "tuning": tuning,
        "triangles": int(np.median([timing.triangles for timing in whole])),
        "frame_ms": spread([timing.frame_ms for timing in whole]),
        "submit_ms": spread([timing.submit_ms for timing in whole]),
        "cpu_ms": spread([timing.cpu_ms for timing in whole]),
        "passes_ms": {name: round(total / frames, 3) for name, total in pass_totals.items()},
    }


def spread(times_ms: list[float]) -> dict[str, float]:
    """The typical frame, the worst in a hundred, and the worst of all."""
    percentiles = {"median": 50, "p99": 99, "max": 100}
    return {name: round(float(np.percentile(times_ms, at)), 3) for name, at in percentiles.items()}


def as_table(figures: dict[str, Any]) -> str:
    """The figures, for people."""
    width, height = figures["size"]
    lines = [
        figures["renderer"],
        f"{figures['quality']}, {width}x{height}, {figures['frames']} frames, "
        f"{figures['triangles']:,} triangles: {1000 / figures['frame_ms']['median']:.1f} fps",
        "",
        f"{'ms':16}" + "".join(f"{name:>9}" for name in figures["frame_ms"]),
    ]
    rows = {"frame": "frame_ms", "CPU's share": "submit_ms", "our Python": "cpu_ms"}
    for label, key in rows.items():
        lines.append(f"{label:16}" + "".join(f"{ms:9.2f}" for ms in figures[key].values()))
    lines += ["", f"{'ms by pass':16}{'mean':>9}"]
    lines += [f"{name:16}{ms:9.2f}" for name, ms in figures["passes_ms"].items()]
    return "\n".join(lines)


def with_key_held(settings: Settings, index: int) -> Settings:
    """The settings at a frame, as a held key sweeps one of them away and back again."""
    spec = SPECS[TUNED_SETTING]
    toward_middle = 1 if settings.get(TUNED_SETTING) < (spec.low + spec.high) / 2 else -1
    repeat = index // FRAMES_PER_REPEAT % (2 * REPEATS_PER_SWEEP)
    steps = REPEATS_PER_SWEEP - abs(repeat - REPEATS_PER_SWEEP)
    return settings.stepped(TUNED_SETTING, toward_middle * steps)


def _fly(
    setup: Setup, size: Size, view: str, frames: int, tuning: bool, by_pass: bool
) -> Iterator[Timing]:
    stream, warm_up = GroundStream(background=True), min(frames, WARM_UP_FRAMES)
    tour = tour_of(setup, stream)
    with (
        closing(stream),
        drawing() as ctx,
        Scene(World(setup), ctx, background=stream, on_loss=None) as scene,
    ):
        timer = scene.renderer.timer
        timer.enabled = by_pass
        for index in range(warm_up + frames):
            began, seconds = perf_counter(), index * STEP_S
            if tuning and index % FRAMES_PER_REPEAT == 0:
                scene.world = World(Setup(with_key_held(setup.settings, index)))
            settings = scene.world.settings
            camera = keep_clear(settings, tour.on_route(seconds), ground=stream.ground(settings))
            draw_from(scene, camera, min(setup.vantage.time + seconds, MAX_TIME_S), size, view)
            submitted = perf_counter()
            ctx.finish()
            finished = perf_counter()
            if index >= warm_up:
                yield Timing(
                    tier=scene.quality,
                    frame_ms=1000 * (finished - began),
                    submit_ms=1000 * (submitted - began),
                    cpu_ms=1000 * (submitted - began) - timer.driver_ms,
                    triangles=scene.renderer.triangles,
                    passes_ms=dict(timer.passes_ms),
                )
