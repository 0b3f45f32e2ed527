"""The noise lab: the library's own GLSL, drawn in labelled panels."""

from dataclasses import asdict
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape.errors import InputError
from noisescape.render.gl.targets import BYTE, Target
from noisescape.render.lab.charts import FULL_RANGE, Charts, Levels, levels_over, measure
from noisescape.render.lab.layout import PLOT_BACKGROUND, RAMP, Box, lay_out, paint
from noisescape.render.lab.pages import BUILDERS, Page, Panel
from noisescape.render.software.rewrites import device_for
from noisescape.settings.lab import PAGES, LabOptions
from noisescape.world.quality import Size

Values = dict[str, Any]  # uniforms by name

VIEW_CELLS = 24.0  # from the top of the picture to the bottom, at a zoom of 1
MEASURED_SIDE = 256  # samples
TIME_LOOP_S = 3600.0  # materials take time as a float32, which would coarsen without end
COLOURS = {
    "rampColours": np.array(RAMP, np.float32) / 255,
    "plotBackground": np.array(PLOT_BACKGROUND, np.float32) / 255,
}


def cells_per_pixel(zoom: float, size: Size) -> float:
    """How far `centre` must move for the picture to move by one pixel."""
    return VIEW_CELLS / (zoom * size[1])


class Lab:
    """Draws one page at a time into a render target of its own."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self._programs = device_for(ctx).programs
        self._target = Target(ctx, (1, 1), (BYTE,))
        self._measured = Target(ctx, (MEASURED_SIDE, MEASURED_SIDE), (BYTE,))
        self._cache_key: tuple[str, LabOptions] | None = None
        self._levels: list[Levels] = []

    def draw(
        self,
        page: str,
        options: LabOptions,
        centre: tuple[float, float],
        zoom: float,
        time: float,
        size: Size,
    ) -> None:
        """`centre` is in cells, with y up; every panel looks at the same place."""
        if page not in BUILDERS:
            raise InputError(f"the lab has no page {page!r}; it has {', '.join(PAGES)}")
        content = BUILDERS[page](options)
        shared = {**asdict(options), **COLOURS, "time": time % TIME_LOOP_S}
        shared |= {"measuring": False, "marksSlice": content.footer == "curve"}
        self._ctx.enable_only(moderngl.NOTHING)
        if self._target.size != size:
            self._target.release()
            self._target = Target(self._ctx, size, (BYTE,))
            self._cache_key = None
        # Titles and charts do not depend on the view, so panning redraws only the panels.
        if self._cache_key != (page, options):
            self._draw_background(content, shared)
            self._cache_key = (page, options)

        shared["centre"] = (content.scale * centre[0], content.scale * centre[1])
        shared["cellsPerPixel"] = content.scale * cells_per_pixel(zoom, size)
        places = lay_out(content, size)
        for panel, place, levels in zip(content.panels, places, self._levels, strict=True):
            uniforms = {**shared, "levels": levels, **panel.uniforms}
            self._fill(place.picture, panel.shader, panel, uniforms)
            if content.footer == "curve":
                self._fill(place.footer, "passes/lab/curve.frag", panel, uniforms)

    def read(self) -> NDArray[np.uint8]:
        """The picture as (height, width, 3), top row first."""
        width, height = self._target.size
        pixels = np.frombuffer(self._target.texture.read(), np.uint8)
        return pixels.reshape(height, width, 4)[::-1, :, :3].copy()

    def present(self, window_size: Size) -> None:
        """Stretches the picture over so much of the window, from its bottom left."""
        self._ctx.screen.use()
        self._ctx.viewport = (0, 0, *window_size)
        self._programs.get("passes/screen.vert", "passes/lab/copy.frag").draw(
            [{"source": self._target.texture}]
        )

    def reload_shaders(self) -> None:
        """Reads the shaders again. A mistake raises ShaderError, and the old ones stay."""
        self._programs.reload()
        self._cache_key = None

    def release(self) -> None:
        for resource in (self._programs, self._target, self._measured):
            resource.release()

    def _fill(self, box: Box, shader: str, panel: Panel, uniforms: Values) -> None:
        bottom = self._target.size[1] - box.top - box.height
        self._target.use((box.left, bottom, box.width, box.height))
        program = self._programs.get("passes/screen.vert", shader, **panel.defines)
        program.draw([{**uniforms, "panelPixels": (box.width, box.height)}])

    def _draw_background(self, page: Page, shared: Values) -> None:
        measured = page.panels if page.spacing else []
        charts = [self._measure(panel, page.spacing, shared) for panel in measured]
        if page.colours == "each":
            self._levels = [chart.extent for chart in charts]
        else:
            common = levels_over(charts) if page.colours == "together" else FULL_RANGE
            self._levels = [common] * len(page.panels)
        background = paint(page, charts, self._levels, self._target.size)
        upright = background.transpose(Image.Transpose.FLIP_TOP_BOTTOM).convert("RGBA")
        self._target.texture.write(upright.tobytes())

    def _measure(self, panel: Panel, spacing: float, shared: Values) -> Charts:
        """Charts a fixed square about the origin, so that panels can be compared at any zoom."""
        view = {"centre": (0, 0), "cellsPerPixel": spacing, "panelPixels": self._measured.size}
        self._measured.use()
        program = self._programs.get("passes/screen.vert", panel.shader, **panel.defines)
        program.draw(
            [{**shared, **panel.uniforms, **view, "measuring": True, "levels": FULL_RANGE}]
        )
        red_green = np.frombuffer(self._measured.texture.read(), ">u2")[::2]
        return measure(np.interp(red_green, (0, 0xFFFF), FULL_RANGE).reshape(self._measured.size))
