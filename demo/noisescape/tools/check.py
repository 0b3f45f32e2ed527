"""`noisescape info --check`: tries everything that the renderer asks of a driver."""

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.errors import NoisescapeError, ShaderError
from noisescape.progress import progress_bar
from noisescape.render.gl.context import Context
from noisescape.render.gl.programs import ProgramKey
from noisescape.render.lab.lab import Lab
from noisescape.render.renderer import Renderer
from noisescape.render.terrain import probe
from noisescape.render.warm_up import programs_of
from noisescape.settings import Settings
from noisescape.settings.lab import PAGES
from noisescape.settings.schema import BASES, FRACTALS
from noisescape.tools.offscreen import drawing
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.viewpoint import opening_view
from noisescape.world.frame import VIEWS, Frame, FramePlanner
from noisescape.world.quality import QUALITIES

SIZE = (96, 54)
BLOCK = 6  # pixels; tiers are compared in blocks, as their fine detail differs by design
FRAMES = 2  # the second is the first to use a history
LEAST_CONTRAST = 8.0  # standard deviation, out of 255; a blank picture has none
MOST_DIFFERENCE = 12.0  # from the first tier that drew, out of 255; another seed differs by over 20
PLACES = ((18_000.0, 40_000.0), (999_975_000.3, -999_975_000.7))

LAND, CAVES = Settings(), Settings().changed({"caves.enabled": True})
DRAINED = LAND.changed({"terrain.base": "drainage"})
# With LAND and CAVES, these give every switch that is compiled into a tier both of its values.
SWITCHED = (
    LAND.changed({"weather.mist": True}),
    LAND.changed({"rivers.enabled": False}),
    LAND.changed({"weather.mist": True, "rivers.enabled": False}),
    DRAINED,
    DRAINED.changed({"weather.mist": True}),
)
WINDOW_PROGRAMS: tuple[ProgramKey, ...] = (
    ("passes/screen.vert", "passes/post/copy.frag", ()),
    ("passes/screen.vert", "passes/lab/copy.frag", ()),
    ("passes/overlay/overlay.vert", "passes/overlay/overlay.frag", ()),
)
MODEL_PROGRAMS: tuple[ProgramKey, ...] = (
    ("passes/solids/model.vert", "passes/solids/model.frag", (("MIST", 0),)),
    ("passes/common/plane.vert", "passes/software/model_shadows.frag", (("HDR", 0),)),
    ("passes/screen.vert", "passes/post/prepare.frag", (("HDR", 1), ("SOLIDS", 1))),
)


class Finding(NamedTuple):
    """One row of the table."""

    subject: str
    passed: bool
    seconds: float
    detail: str

    def __str__(self) -> str:
        verdict = "ok" if self.passed else "FAILED"
        return f"  {self.subject:33}{verdict:7}{self.seconds:6.1f} s  {self.detail}"


def findings() -> Iterator[Finding]:
    """Each check as it ends. One that fails does not stop the rest."""
    with drawing() as ctx, ExitStack() as cleanup:
        renderer = Renderer(ctx)
        cleanup.callback(renderer.release)
        for subject, check in _checks(renderer):
            began = time.perf_counter()
            try:
                with progress_bar(f"  {subject}", leave=False):
                    passed, detail = True, check()
                _raise_gl_error(renderer.device.ctx)
            except Exception as error:  # an unknown driver can fail in any way
                passed, detail = False, " ".join(str(error).split())[:300] or repr(error)
                renderer.device.ctx.clear_errors()
            yield Finding(subject, passed, time.perf_counter() - began, detail)


def _checks(renderer: Renderer) -> Iterator[tuple[str, Callable[[], str]]]:
    firsts: dict[Settings, NDArray[np.float64]] = {}
    for tier in QUALITIES:
        yield f"{tier}: programs", partial(_compile_tier, renderer, tier)
        yield f"{tier}: land", partial(_draw_tier, renderer, LAND, tier, firsts)
        yield f"{tier}: caves", partial(_draw_tier, renderer, CAVES, tier, firsts)
    yield "window: programs", partial(_compile, renderer, list(WINDOW_PROGRAMS))
    yield "models: programs", partial(_compile, renderer, list(MODEL_PROGRAMS))
    yield "lab: pages", partial(_draw_lab, renderer)
    for basis, fractal in zip(BASES, (FRACTALS[-1], *FRACTALS), strict=True):
        settings = LAND.changed({"terrain.basis": basis, "terrain.fractal": fractal})
        yield f"heights: {basis}, {fractal}", partial(_compare_heights, renderer, settings)
    yield "heights: drainage base", partial(_compare_heights, renderer, DRAINED)


def _compile_tier(renderer: Renderer, tier: str) -> str:
    scenes = [(settings, "shaded") for settings in SWITCHED]
    scenes += [(settings, view) for settings in (LAND, CAVES) for view in VIEWS]
    keys = (programs_of(renderer.device, world, QUALITIES[tier], view) for world, view in scenes)
    return _compile(renderer, list(dict.fromkeys(key for some in keys for key in some)))


def _compile(renderer: Renderer, keys: list[ProgramKey]) -> str:
    failures = {}
    for vertex, fragment, defines in keys:
        try:
            renderer.device.programs.get(vertex, fragment, **dict(defines))
        except ShaderError as error:
            failures[vertex, fragment, defines] = f"{fragment}: {error}"
    if failures:
        causes = "; ".join(dict.fromkeys(failures.values()))
        raise NoisescapeError(f"{len(failures)} of {len(keys)} did not compile. {causes}")
    return f"{len(keys)} compiled"


def _draw_tier(
    renderer: Renderer, settings: Settings, tier: str, firsts: dict[Settings, NDArray[np.float64]]
) -> str:
    renderer.settle(_frame(settings, opening_view(settings), tier))
    picture = renderer.read()
    if QUALITIES[tier].hdr and not np.isfinite(renderer.read_light()).all():
        raise NoisescapeError("some pixels are not numbers")
    if picture.std(axis=(0, 1)).max() < LEAST_CONTRAST:
        raise NoisescapeError("the picture is blank")
    blocks = picture.reshape(SIZE[1] // BLOCK, BLOCK, -1, BLOCK, 3).mean(axis=(1, 3))
    difference = float(np.abs(blocks - firsts.setdefault(settings, blocks)).mean())
    colour = "mean colour {:.0f} {:.0f} {:.0f}".format(*picture.mean(axis=(0, 1)))
    detail = f"{colour}; {difference:.1f} levels from the first tier"
    if difference > MOST_DIFFERENCE:
        raise NoisescapeError(detail)
    return detail


def _draw_lab(renderer: Renderer) -> str:
    lab = Lab(renderer.device.ctx)
    try:
        for page in PAGES:
            lab.draw(page, LAND.lab, (0.0, 0.0), 1.0, 0.0, (4 * SIZE[0], 4 * SIZE[1]))
    finally:
        lab.release()
    return f"{len(PAGES)} drawn"


def _compare_heights(renderer: Renderer, settings: Settings) -> str:
    frames = [_frame(settings, Camera((x, 5000.0, z)), "low") for x, z in PLACES]
    near, far = (probe.twin_error(renderer, frame) for frame in frames)
    detail = f"{near:.3f} m from NumPy's; {far:.3f} m at 1e9 m out"
    if max(near, far) > probe.twin_tolerance(frames[0]):
        raise NoisescapeError(detail)
    return detail


def _frame(settings: Settings, camera: Camera, tier: str) -> Frame:
    quality = replace(QUALITIES[tier], still_frames=FRAMES)
    return FramePlanner().plan(settings, camera, 0.0, SIZE, quality)


def _raise_gl_error(ctx: Context) -> None:
    if (error := ctx.error) != "GL_NO_ERROR":
        raise NoisescapeError(f"the driver reports {error}")
