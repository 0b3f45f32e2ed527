"""Draws a world into a moderngl context. The window, stills, films and benchmarks all come here."""

import logging
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, Self

import moderngl
import numpy as np
from numpy.typing import ArrayLike, NDArray

from noisescape.errors import InputError
from noisescape.render import unlit
from noisescape.render.camera.matrices import view_and_projection
from noisescape.render.gl.programs import Program
from noisescape.render.gl.raw import RawGl
from noisescape.render.gl.state import borrowed
from noisescape.render.renderer import Renderer
from noisescape.render.software.render_scale import RenderScale
from noisescape.render.solids.passes import NO_SOLIDS, Solid, Solids
from noisescape.render.warm_up import warm_up
from noisescape.scene import checks
from noisescape.scene.callbacks import Callback, SolidPass, compile_with_scene, declare_blocks
from noisescape.scene.models import Batches, Model
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.placement import start_camera
from noisescape.world.frame import Frame, FramePlanner
from noisescape.world.quality import Quality, Size, for_lines, for_still
from noisescape.world.terrain.dual import Array

if TYPE_CHECKING:
    from noisescape.tools.api import World

_log_warning = partial(logging.getLogger("noisescape").warning, "%s")


class Matrices(NamedTuple):
    """For row vectors, as pyrr makes them: `[x, y, z, 1] @ view @ projection` is in clip space."""

    view: Array  # from world metres to the camera's axes: X right, Y up and Z back
    projection: Array


class Scene:
    """A world and what you add to it. Call its methods while its context is current.

    Bad arguments raise `InputError`. Every call leaves the context's state as it found it.
    """

    KINDS = tuple(unlit.KINDS)  # what the numbers in `mask` stand for

    def __init__(
        self,
        world: "World",
        ctx: moderngl.Context,
        quality: str | Quality | None = None,
        *,
        background: bool | GroundStream = True,
        on_loss: Callable[[str], None] | None = _log_warning,
    ) -> None:
        """Without `background`, each frame waits for its ground, which a second process otherwise
        streams in. `on_loss` is told of an optional effect that the driver will not compile."""
        self._ctx = checks.context(ctx)
        self.world = world
        self.quality = world.settings.display.quality if quality is None else quality
        self.scale = None
        self._stream = (
            background if isinstance(background, GroundStream) else GroundStream(background)
        )
        self._owns_stream = self._stream is not background  # the window and the tour share theirs
        self._planner, self._held_key = FramePlanner(self._stream), RenderScale()
        self._batches = Batches()
        self._callbacks: list[Callback] = []
        self._pasted: dict[moderngl.Program, Program] = {}  # the callbacks' own
        self._solids = NO_SOLIDS
        self._start: tuple[object, Camera] | None = None
        self._readouts: unlit.Readouts | None = None
        self._released = False
        self.frame: Frame | None = None  # the last that was drawn
        self.drawn_height: float | None = None  # see `FramePlanner.plan`
        with borrowed(ctx, RawGl(ctx)):
            self.renderer = Renderer(ctx, on_loss)

    @property
    def world(self) -> "World":
        """Set it at any time. The next frame shows the change, as after a key in the window."""
        return self._world

    @world.setter
    def world(self, world: "World") -> None:
        self._world = checks.world(world)

    @property
    def quality(self) -> str:
        return self._quality.name

    @quality.setter
    def quality(self, tier: str | Quality) -> None:
        self._quality = checks.quality(tier, self._ctx)

    @property
    def scale(self) -> float:
        """The share of the picture's width and height that is drawn, before it is upscaled."""
        return self._scale or self._quality.render_scale

    @scale.setter
    def scale(self, share: float | None) -> None:
        self._scale = None if share is None else checks.scale(share)

    @property
    def streaming(self) -> bool:
        """Whether the last frame showed stand-ins for ground that has yet to arrive."""
        return not self._stream.settled

    def add(
        self,
        source: object,
        at: ArrayLike = (0.0, 0.0, 0.0),
        look: ArrayLike = (0.0, 0.0, 0.0),
        scale: ArrayLike = 1.0,
        nose: str = "-z",
    ) -> Model:
        """A model from a file, a trimesh.Trimesh or a trimesh.Scene, with Y up.

        `nose` is the axis of the mesh that `look` points: "-z", "+z", "-x" or "+x".
        """
        self._refuse_if_released()
        return Model(self._batches.of(source, nose), at, look, scale)

    def add_callback(
        self, draw: Callable[[SolidPass], object], *, shadow: bool = True, moving: bool = True
    ) -> Callback:
        """`draw` is called among the solids, and again for each cascade of its `shadow`.

        Unless it is `moving`, the picture may go on sharpening while the camera rests.
        """
        with self._drawing():
            declare_blocks(self.renderer.device)
        return Callback(draw, shadow, moving, self._callbacks, self._pasted)

    def program(self, vertex_shader: str, fragment_shader: str) -> moderngl.Program:
        """Compiles your shaders under what `noisescape glsl scene` prints."""
        with self._drawing():
            return compile_with_scene(self._ctx, vertex_shader, fragment_shader)

    def warm_up(self) -> None:
        """Compiles now the shaders of this world and tier, and of the models added so far."""
        with self._drawing():
            device = self.renderer.device
            models = self._batches.update(device, moving=False)[0]
            solids = Solids(models, models)
            list(warm_up(device, self._world.settings, self._quality, "shaded", solids))

    def draw(
        self,
        framebuffer: moderngl.Framebuffer | None = None,
        *,
        at: Sequence[float] | None = None,
        look: Sequence[float] | None = None,
        time: float | None = None,
        size: Size | None = None,
        view: str = "shaded",
        wait: bool = False,
        progress: Callable[[int, int], None] | None = None,
    ) -> None:
        """Fills the framebuffer's viewport. With a `size` instead, it keeps the picture to itself.

        Without `at` or `time`, the world's own view gives it. With `wait` the frame is a
        finished still, whose steps are told to `progress`.
        """
        size, view = checks.size(framebuffer, size, self._ctx), checks.view(view)
        camera = checks.camera(at, look, self._start_camera)
        time = self._world.setup.vantage.time if time is None else checks.time(time)
        with self._drawing():
            frame = self._plan(camera, time, size, view, wait)
            self._solids, self._readouts = self._gather_solids(moving=not wait), None
            if wait:
                self.renderer.settle(frame, progress, self._solids)
            else:
                self.renderer.draw(frame, self._solids)
            self.frame = frame
            if framebuffer is not None:
                self.renderer.present(framebuffer)

    def show(self, framebuffer: moderngl.Framebuffer) -> None:
        """Stretches the last picture over a framebuffer's viewport."""
        checks.size(framebuffer, None, self._ctx)
        with self._drawing():
            self.renderer.present(framebuffer)

    def picture(self) -> NDArray[np.uint8]:
        """The last picture as (height, width, RGB), top row first. It waits for the GPU."""
        size = self._last_frame().shown
        with self._drawing():
            return self.renderer.resized(size, "picture").read()[..., :3].copy()

    def depth(self) -> NDArray[np.float32]:
        """Metres along the view axis in each pixel of the last frame; inf for sky."""
        return self._inspect().depth.copy()

    def normals(self) -> NDArray[np.float32]:
        """Unit vectors in the world's axes, as (height, width, XYZ); zero for sky."""
        return self._inspect().normals.copy()

    def mask(self) -> NDArray[np.uint8]:
        """What each pixel shows, as an index into KINDS."""
        return self._inspect().kinds.copy()

    def matrices(self) -> Matrices:
        """Of the last frame's camera."""
        return Matrices(*view_and_projection(self._last_frame()))

    def release(self) -> None:
        """Frees all that the scene made in the context, and stops its second process."""
        if self._owns_stream:
            self._stream.close()
        if not (self._released or checks.is_released(self._ctx)):
            with self._drawing():
                self._batches.release()
                self.renderer.release()
        self._released = True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.release()

    @contextmanager
    def _drawing(self) -> Iterator[None]:
        self._refuse_if_released()
        with borrowed(self._ctx, self.renderer.device.gl):
            yield

    def _refuse_if_released(self) -> None:
        if self._released:
            raise InputError("this scene has been released")

    def _last_frame(self) -> Frame:
        if self.frame is None:
            raise InputError("nothing has been drawn yet; call draw first")
        return self.frame

    def _start_camera(self) -> Camera:
        setup = self._world.setup
        if self._start is None or self._start[0] is not setup:
            self._start = setup, start_camera(setup.settings, setup.vantage)
        return self._start[1]

    def _plan(self, camera: Camera, time: float, size: Size, view: str, wait: bool) -> Frame:
        settings, scale = self._world.settings, 1.0
        if wait:
            quality, planner = (
                for_still(self._quality, size[1]),
                FramePlanner(self._stream, wait=True),
            )
        else:
            quality, planner = for_lines(self._quality, size[1], self.scale), self._planner
            scale = self._held_key.of_next_frame(self.scale, settings, quality)
        scale = scale if view == "shaded" else 1.0
        return planner.plan(settings, camera, time, size, quality, view, self.drawn_height, scale)

    def _gather_solids(self, moving: bool) -> Solids:
        models, stirring = self._batches.update(self.renderer.device, moving)
        drawn: tuple[Solid, ...] = *models, *self._callbacks
        stirring |= any(each.moving for each in self._callbacks) or drawn != self._solids.drawn
        casting: tuple[Solid, ...] = *models, *(each for each in self._callbacks if each.shadow)
        reaches = (each.reach for each in self._callbacks if each.shadow)
        return Solids(drawn, casting, stirring, math.inf if models else max(reaches, default=0.0))

    def _inspect(self) -> unlit.Readouts:
        frame = self._last_frame()
        with self._drawing():
            self._readouts = self._readouts or self.renderer.inspect(frame, self._solids)
        return self._readouts
