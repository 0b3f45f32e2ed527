"""Compiles the programs of a frame before it is wanted, one at a time, so that no frame waits long.

A second renderer runs the frame on a device that only records draw calls. So the list of programs
cannot fall out of step with the passes. Each is then compiled and drawn into one pixel, with its
real state and textures, as many drivers put off most of their work until a program's first draw.
"""

from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass, field, replace
from typing import Any, cast

from noisescape.errors import ShaderError
from noisescape.render.forest import plants
from noisescape.render.gl.device import Device
from noisescape.render.gl.programs import ProgramKey, Programs
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Source, merged
from noisescape.render.renderer import Renderer
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import Quality

SIZE = (32, 18)
STRETCHED_SIZE = (96, 54)  # a picture that will be stretched may be upscaled by another program
VERTICES = 6  # enough for a whole primitive of any kind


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
            vertices = min(vertices, VERTICES)
            self.geometry = {"content": content, "indices": indices, "vertices": vertices, **mode}


class NoteTaker(Device):
    """A device with targets of its own, on which nothing is compiled or drawn."""

    def __init__(self, device: Device) -> None:
        super().__init__(device.ctx)
        self.programs = cast(Programs, self)
        self.state: tuple[Target, dict[str, Any]] | None = None
        self.noted: dict[ProgramKey, NotedDraw] = {}

    def begin(self, target: Target, **state: Any) -> None:
        self.state = target, state

    def catch_up(self) -> None:
        pass

    hand_over = catch_up

    def get(self, vertex: str, fragment: str, **defines: int | float | str) -> NotedDraw:
        return self.noted.setdefault((vertex, fragment, tuple(defines.items())), NotedDraw(self))

    def release(self) -> None:
        self.targets.release()


def programs_of(
    device: Device, settings: Settings, quality: Quality, view: str = "shaded"
) -> dict[ProgramKey, set[str]]:
    """Every program that a flight with these settings can need, and the uniforms given to it."""
    with _noted(device, settings, quality, view) as draws:
        return {key: set(merged(*noted.inputs)) for key, noted in draws.items()}


def warm_up(
    device: Device, settings: Settings, quality: Quality, view: str
) -> Generator[None, None, None]:
    """Yields between pieces of slow work. What does not compile is left for a real frame."""
    with ThreadPoolExecutor(1) as thread:
        grown = thread.submit(plants.prepare)
        while not grown.done():
            yield
    with _noted(device, settings, quality, view) as draws:
        for key, noted in draws.items():
            if key not in device.programs:
                yield
                with suppress(ShaderError):
                    _compile_and_draw(device, key, noted)


@contextmanager
def _noted(
    device: Device, settings: Settings, quality: Quality, view: str
) -> Iterator[dict[ProgramKey, NotedDraw]]:
    """The draws of a frame at ground level, where every pass has work."""
    on_noise = settings.changed({"terrain.base": "noise"})  # which needs no tiles to be made
    camera = keep_clear(on_noise, Camera((0.0, -1e4, 0.0)))
    frame = FramePlanner().plan(on_noise, camera, 0.0, SIZE, quality, view)
    notes = NoteTaker(device)
    renderer = Renderer(device.ctx, device=notes)
    try:
        terraced = settings.changed({"terrain.terraces": 1})  # whose cliffs have a pass at low
        for shown in (STRETCHED_SIZE, SIZE):
            renderer.draw(replace(frame, settings=terraced, shown=shown))
        yield notes.noted
    finally:
        device.rest()
        renderer.release()


def _compile_and_draw(device: Device, key: ProgramKey, noted: NotedDraw) -> None:
    vertex, fragment, defines = key
    program = device.programs.get(vertex, fragment, **dict(defines))
    if noted.state:
        target, state = noted.state
        state.update(scissor=(0, 0, 1, 1), viewport=None)
        device.begin(target, **state)
        with device.depth_clamped() if vertex == "passes/common/plane.vert" else nullcontext():
            program.draw(noted.inputs, **noted.geometry)
        program.release_arrays()  # they hold the second renderer's buffers
