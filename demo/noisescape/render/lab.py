"""The noise lab: the library's own GLSL, drawn in labelled panels."""

from dataclasses import asdict

import moderngl
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape.errors import InputError
from noisescape.render.lab_charts import Charts, measure
from noisescape.render.lab_pages import BUILDERS, Page, Panel
from noisescape.render.lab_sheet import Box, lay_out, paint
from noisescape.render.programs import Programs, Uniforms
from noisescape.render.targets import BYTE, FLOAT, Size, Target
from noisescape.settings.lab import PAGES, LabOptions

__all__ = ["PAGES", "Lab", "cells_per_pixel"]

VIEW_CELLS = 24.0  # from the top of the picture to the bottom, at a zoom of 1
MEASURED_SIDE = 256  # samples
TIME_LOOP_S = 3600.0  # materials take time as a float32, which would coarsen without end


def cells_per_pixel(zoom: float, size: Size) -> float:
    """How far `centre` must move for the picture to move by one pixel."""
    return VIEW_CELLS / (zoom * size[1])


class Lab:
    """Draws one page at a time into a picture of its own."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self._programs = Programs(ctx)
        self._picture = Target(ctx, (1, 1), (BYTE,))
        self._measured = Target(ctx, (MEASURED_SIDE, MEASURED_SIDE), (FLOAT,))
        self._sheet_shows: tuple[str, LabOptions] | None = None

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
        shared = {**asdict(options), "time": time % TIME_LOOP_S}
        self._ctx.enable_only(moderngl.NOTHING)
        if self._picture.size != size:
            self._picture.release()
            self._picture = Target(self._ctx, size, (BYTE,))
            self._sheet_shows = None
        # Titles and charts do not depend on the view, so panning redraws only the panels.
        if self._sheet_shows != (page, options):
            self._draw_sheet(content, shared)
            self._sheet_shows = (page, options)

        for panel, place in zip(content.panels, lay_out(content, size), strict=True):
            uniforms = {
                **shared,
                **panel.uniforms,
                "centre": (panel.scale * centre[0], panel.scale * centre[1]),
                "cellsPerPixel": panel.scale * cells_per_pixel(zoom, size),
                "marksSlice": panel.curve,
            }
            self._fill(place.picture, panel.shader, panel, uniforms)
            if panel.curve:
                self._fill(place.footer, "lab/curve.frag", panel, uniforms)

    def read(self) -> NDArray[np.uint8]:
        """The picture as (height, width, 3), top row first."""
        width, height = self._picture.size
        pixels = np.frombuffer(self._picture.texture.read(), np.uint8)
        return pixels.reshape(height, width, 4)[::-1, :, :3].copy()

    def present(self, window_size: Size) -> None:
        """Stretches the picture over so much of the window, from its bottom left."""
        self._ctx.screen.use()
        self._ctx.viewport = (0, 0, *window_size)
        self._programs.get("screen.vert", "lab/copy.frag").draw({"picture": self._picture.texture})

    def reload_shaders(self) -> None:
        """Reads the shaders again. A mistake raises ShaderError, and the old ones stay."""
        self._programs.reload()
        self._sheet_shows = None

    def release(self) -> None:
        for resource in (self._programs, self._picture, self._measured):
            resource.release()

    def _fill(self, box: Box, shader: str, panel: Panel, uniforms: Uniforms) -> None:
        bottom = self._picture.size[1] - box.top - box.height
        self._picture.use((box.left, bottom, box.width, box.height))
        program = self._programs.get("screen.vert", shader, **panel.defines)
        program.draw({**uniforms, "panelPixels": (box.width, box.height)})

    def _draw_sheet(self, page: Page, shared: Uniforms) -> None:
        charts = [self._measure(panel, shared) if panel.spacing else None for panel in page.panels]
        sheet = paint(page, charts, self._picture.size)
        upright = sheet.transpose(Image.Transpose.FLIP_TOP_BOTTOM).convert("RGBA")
        self._picture.texture.write(upright.tobytes())

    def _measure(self, panel: Panel, shared: Uniforms) -> Charts:
        """Charts a fixed square about the origin, so that panels can be compared at any zoom."""
        view = {"centre": (0, 0), "cellsPerPixel": panel.spacing}
        view["panelPixels"] = self._measured.size
        self._measured.use()
        program = self._programs.get("screen.vert", "lab/measure.frag", **panel.defines)
        program.draw({**shared, **panel.uniforms, **view})
        values = np.frombuffer(self._measured.texture.read(), np.float32)[::4]
        return measure(values.reshape(self._measured.size).astype(np.float64))
