"""Compiles the programs of a frame before it is wanted, one at a time, so that no frame waits long.

A second renderer runs two frames on a device that only records draw calls. So the list of programs
cannot fall out of step with the passes. Each is then compiled and drawn into one pixel, with its
real state and textures, as many drivers put off most of their work until a program's first draw.
"""

import math
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass, field, replace
from typing import Any, cast

from noisescape.errors import ShaderError
from noisescape.render.forest import plants
from noisescape.render.gl.device import Device
from noisescape.render.gl.programs import ProgramKey, Programs
from noisescape.render.gl.state import CLIP_DISTANCE, DEPTH_CLAMP
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Source, merged
from noisescape.render.renderer import Renderer
from noisescape.render.solids.passes import NO_SOLIDS, Solids
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import Quality

SIZE = (32, 18)
STRETCHED_SIZE = (96, 54)  # a picture that will be stretched may be upscaled by another program
POLL_S = 0.001
VERTICES = 6  # enough for a whole primitive of any kind
_VOLCANO_FOOT = 17_840.0, 37_745.0  # in the default world
# Settings that change no program, but without which some pass would not run.
_EVERY_EFFECT = {
    **dict.fromkeys(("terrain.terraces", "forest.trees", "forest.grass", "lava.amount"), 1),
    **dict.fromkeys(("forest.outcrops", "forest.boulders", "plume.smoke", "plume.embers"), 1),
    "water.level": 0,
}
_WET_NIGHT = {"sky.hour": 0, "weather.precipitation": 1}
_FAIR_DAY = {
    "sky.hour": 12,
    "weather.precipitation": 0,
    "clouds.altocumulus": 0,
    "climate.season": 0.5,
}
_SWITCHES = {
    **dict.fromkeys(("passes/common/plane.vert", "passes/weather/drop.vert"), DEPTH_CLAMP),
    "passes/software/chunk.vert": CLIP_DISTANCE,
}


@dataclass
class NotedDraw:
    """A program's first use. It takes the place of the `Program` that a pass asks for."""

    device: "NoteTaker"
    state: tuple[Target, dict[str, Any]] | None = None
    inputs: Sequence[Source] = ()
    geometry: dict[str, Any] = field(default_factory=dict)

    def draw(
        self,
        inputs: Sequence[Source],
        content: Any = (),
        indices: Any = None,
        vertices: int = 3,
        instances: int = 1,
        **mode: int,
    ) -> None:
        if self.state is None:
            self.state, self.inputs = self.device.state, inputs
            vertices = min(vertices or VERTICES, VERTICES)
            self.geometry = {"content": content, "indices": indices, "vertices": vertices, **mode}


class NoteTaker(Device):
    """A device with targets of its own, on which nothing is compiled or drawn."""

    def __init__(self, device: Device) -> None:
        super().__init__(device.ctx)
        self.blocks, self.skips_branches = self.programs.blocks, device.skips_branches
        self.programs = cast(Programs, self)
        self.state: tuple[Target, dict[str, Any]] | None = None
        self.noted: dict[ProgramKey, NotedDraw] = {}

    def begin(self, target: Target, **state: Any) -> None:
        self.state = target, state

    def get(self, vertex: str, fragment: str, **defines: int | float | str) -> NotedDraw:
        return self.noted.setdefault((vertex, fragment, tuple(defines.items())), NotedDraw(self))

    def release(self) -> None:
        self.targets.release()


def programs_of(
    device: Device, settings: Settings, quality: Quality, view: str = "shaded"
) -> dict[ProgramKey, set[str]]:
    """Every program that a flight with these settings can need, and the uniforms given to it."""
    with _noted(device, settings, quality, view) as draws:
        return {key: set(merged(noted.inputs)) for key, noted in draws.items()}


def warm_up(
    device: Device, settings: Settings, quality: Quality, view: str, solids: Solids = NO_SOLIDS
) -> Generator[None, None, None]:
    """Yields between pieces of slow work. What does not compile is left for a real frame."""
    with ThreadPoolExecutor(1) as thread:
        grown = thread.submit(plants.prepare)
        while not wait([grown], POLL_S).done:
            yield
    with _noted(device, settings, quality, view, solids) as draws:
        for key, noted in draws.items():
            if key not in device.programs:
                yield
                with suppress(ShaderError):
                    _compile_and_draw(device, key, noted)


@contextmanager
def _noted(
    device: Device, settings: Settings, quality: Quality, view: str, solids: Solids = NO_SOLIDS
) -> Iterator[dict[ProgramKey, NotedDraw]]:
    """The draws of frames at the foot of a volcano, where every pass has work."""
    stage = Settings().changed({"caves.enabled": settings.caves.enabled})  # it needs no tiles
    x, z = _VOLCANO_FOOT
    camera = keep_clear(stage, Camera((x, -1e4, z), yaw=180.0, pitch=15.0))
    frame = FramePlanner().plan(stage, camera, 0.0, SIZE, quality, view)
    notes = NoteTaker(device)
    renderer = Renderer(device.ctx, device=notes)
    try:
        for shown, weather in ((STRETCHED_SIZE, _WET_NIGHT), (SIZE, _FAIR_DAY)):
            busy = settings.changed({**_EVERY_EFFECT, **weather})
            renderer.draw(replace(frame, settings=busy, shown=shown, skyline=math.inf), solids)
        yield notes.noted
    finally:
        renderer.release()


def _compile_and_draw(device: Device, key: ProgramKey, noted: NotedDraw) -> None:
    vertex, fragment, defines = key
    program = device.programs.get(vertex, fragment, **dict(defines))
    if noted.state and not noted.state[0].released:  # a bake's target is used once
        target, state = noted.state
        state.update(scissor=(0, 0, 1, 1), viewport=None)
        device.programs.blocks.bind()
        device.begin(target, **state)
        switch = _SWITCHES.get(vertex)
        with device.enabled(switch) if switch else nullcontext():
            program.draw(noted.inputs, **noted.geometry)
        program.release_arrays()  # they hold the second renderer's buffers
