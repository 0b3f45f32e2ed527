"""Simulated computers that fly with the window's own tier choice, cadence and pacer."""

import math
import random
from typing import NamedTuple

from noisescape.viewer.pacing import Cadence, Monitor, Pacer, target_period
from noisescape.viewer.tier_choice import TierChoice
from noisescape.world.dynamic_resolution import TIERS, Cost, Level

WINDOW = (1280, 720)
PROGRAMS = {"low": 20, "medium": 26, "high": 26}
CPU_COSTS = (1.0, 1.5, 1.9)
FIXED_GPU_S = 0.001


class Machine(NamedTuple):
    pixel_ns: float  # at low
    cpu_s: float = 0.003
    pixel_costs: tuple = (1.0, 2.3, 3.2)
    overlapped: bool = True
    compile_s: float = 0.04  # for each program

    def cost(self, level, window, load=1.0):
        tier = list(TIERS).index(level.tier)
        pixels_s = math.prod(level.size(window)) * self.pixel_costs[tier] * self.pixel_ns * 1e-9
        return Cost(self.cpu_s * CPU_COSTS[tier], FIXED_GPU_S + pixels_s * load, self.overlapped)


SOFTWARE = Machine(70, cpu_s=0.002, overlapped=False)
INTEGRATED = Machine(9)
FAST_LAPTOP = Machine(0.7)


class Shown(NamedTuple):
    at: float  # seconds since the first frame
    level: Level
    interval: float


def simulate(machine, first, vsync, seconds=60, refresh_hz=60, window=None, load=None):
    """Every frame of a run. `window`, and `load` on the GPU, are functions of the time."""
    noise, window, load = random.Random(1), window or (lambda _: WINDOW), load or (lambda _: 1)
    now, compiled = 0.0, dict.fromkeys(TIERS, 0) | {first: PROGRAMS[first]}

    def sleep(duration):
        nonlocal now
        now += duration

    def warm_up(tier):
        while compiled[tier] < PROGRAMS[tier]:
            yield
            compiled[tier] += 1
            sleep(machine.compile_s)

    monitor = Monitor(refresh_hz if vsync else None, vsync)
    tiers, cadence, pacer = (
        TierChoice(first, window(0), warm_up),
        Cadence(),
        Pacer(lambda: now, sleep),
    )
    frames, gpu_free, drawn_at, shown_at = [], 0.0, 0.0, 0.0
    timed, reading_s = None, 0.0  # when the frame that is being timed ends, and its draws' time
    while now < seconds:
        began = now
        level = tiers.choose("auto", window(now))
        cpu_s, gpu_s, overlapped = machine.cost(level, window(now), load(now))
        cpu_s, gpu_s = cpu_s * noise.gauss(1, 0.05), gpu_s * noise.gauss(1, 0.05)
        now += cpu_s
        submitted_s, drawn_at = now - began, max(now, gpu_free) + gpu_s
        if overlapped:  # nothing waits for a reading, so it is late, and some frames have none
            timed = timed or (drawn_at, gpu_s)
            if timed[0] <= now:
                timed, reading_s = None, timed[1]
        else:
            now, reading_s = drawn_at, gpu_s
        cost = Cost(submitted_s, reading_s, overlapped)
        pacer.wait(cadence.beat(60, monitor, cost.frame_s), began)

        # There is one back buffer, which is free again once the frame before is on the screen.
        last_shown_at, shown_at = shown_at, max(now, drawn_at)
        if vsync:
            shown_at = (
                math.ceil(max(shown_at, last_shown_at + 1e-6) * refresh_hz - 1e-9) / refresh_hz
            )
        gpu_free = max(drawn_at, last_shown_at)
        now = max(now, last_shown_at if overlapped else shown_at)
        tiers.record(cost, now - began, target_period(60, monitor))
        frames.append(Shown(now, level, now - began))
    return frames
