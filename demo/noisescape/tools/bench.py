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

from noisescape.settings import SPECS, Settings, Setup
from noisescape.tools.offscreen import live_quality, offscreen_renderer, renderer_name
from noisescape.tools.progress import Report, silent
from noisescape.tools.touring import STEP_S, TourFrames
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.quality import Size

DEFAULT_FRAMES = 300
WARM_UP_FRAMES = 30  # shaders compile and the first caches fill

TUNED_SETTING = "terrain.persistence"  # it reshapes the ground, so it spoils every cache
FRAMES_PER_REPEAT = 2  # a held key repeats 30 times a second
REPEATS_PER_SWEEP = 6


@dataclass(frozen=True)
class Timing:
    """What one frame cost."""

    frame_ms: float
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
        "quality": live_quality(setup.settings).name,
        "size": list(size),
        "frames": frames,
        "tuning": tuning,
        "triangles": int(np.median([timing.triangles for timing in whole])),
        "frame_ms": spread([timing.frame_ms for timing in whole]),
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
    for label, key in (("frame", "frame_ms"), ("our Python", "cpu_ms")):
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
    stream = GroundStream(background=True)
    tour = TourFrames(setup, size, live_quality(setup.settings), view, stream)
    warm_up = min(frames, WARM_UP_FRAMES)
    with closing(stream), offscreen_renderer() as renderer:
        renderer.timer.enabled = by_pass
        for index in range(warm_up + frames):
            began = perf_counter()
            retuned = with_key_held(setup.settings, index) if tuning else None
            frame = tour.at(index * STEP_S, retuned)
            renderer.draw(frame)
            submitted = perf_counter()
            renderer.finish()
            finished = perf_counter()
            if index >= warm_up:
                yield Timing(
                    frame_ms=1000 * (finished - began),
                    cpu_ms=1000 * (submitted - began) - renderer.timer.driver_ms,
                    triangles=renderer.triangles,
                    passes_ms=dict(renderer.timer.passes_ms),
                )
