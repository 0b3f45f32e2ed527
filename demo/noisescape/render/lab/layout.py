"""The lab's page layout: where each panel goes, and a background with titles and charts."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from noisescape.render.lab.charts import Charts, Levels
from noisescape.render.lab.pages import Page
from noisescape.world.quality import Size

BACKGROUND = (17, 19, 24)
PLOT_BACKGROUND = (28, 33, 41)
TEXT = (226, 229, 235)
FAINT_TEXT = (150, 158, 170)
BARS = (118, 134, 152)
# Lightness rises steadily along the ramp, from the lowest value to the highest.
RAMP = ((5, 5, 18), (18, 41, 84), (69, 135, 145), (224, 214, 168), (255, 255, 255))
CHART_SHARE = 0.27  # of the height of a panel
CURVE_SHARE = 0.36


class Box(NamedTuple):
    """Pixels, from the top left."""

    left: int
    top: int
    width: int
    height: int


class Place(NamedTuple):
    """The three parts of a panel, from the top down."""

    title: Box
    picture: Box
    footer: Box


def _text_pixels(size: Size) -> int:
    return max(11, round(min(size[1] / 44, size[0] / 78)))


def lay_out(page: Page, size: Size) -> list[Place]:
    """Rows of equal height. A short last row has wider panels, so that no hole is left."""
    title = round(1.5 * _text_pixels(size))
    gap = title // 3
    columns = -(-len(page.panels) // page.rows)
    row_height = (size[1] - gap // 2) // page.rows
    body = max(2, row_height - title - gap // 2)
    places = []
    for index in range(len(page.panels)):
        row, column = divmod(index, columns)
        pitch = (size[0] - gap) // min(columns, len(page.panels) - row * columns)
        left, top, width = gap + column * pitch, row * row_height, max(1, pitch - gap)
        footers = {"charts": min(CHART_SHARE * body, 0.4 * width), "curve": CURVE_SHARE * body}
        footer = round(footers.get(page.footer, 0))
        places.append(
            Place(
                Box(left, top, width, title),
                Box(left, top + title, width, body - footer),
                Box(left, top + title + body - footer, width, footer),
            )
        )
    return places


def paint(
    page: Page, charts: Sequence[Charts], levels: Sequence[Levels], size: Size
) -> Image.Image:
    """Everything but the noise itself."""
    background = Image.new("RGB", size, BACKGROUND)
    pen = ImageDraw.Draw(background)
    places = lay_out(page, size)
    # One size of type for the page: the largest at which every title fits.
    pixels = _text_pixels(size)
    full = ImageFont.load_default(pixels)
    longest = max(pen.textlength(panel.title, full) for panel in page.panels)
    font = ImageFont.load_default(max(6, min(pixels, pixels * places[0].title.width // longest)))
    for panel, place in zip(page.panels, places, strict=True):
        middle = place.title.top + 0.55 * place.title.height
        pen.text((place.title.left, middle), panel.title, TEXT, font, anchor="lm")
    if page.footer == "charts" and places[0].footer.height > pixels:
        for chart, ends, place in zip(charts, levels, places, strict=True):
            _paint_charts(background, chart, ends, place.footer, max(9, round(0.7 * pixels)))
    return background


def _ramp_strip(levels: Levels, width: int, height: int) -> Image.Image:
    """The colour of each value from -1 to 1."""
    values, stops = np.linspace(-1, 1, width), np.linspace(*levels, len(RAMP))
    row = np.stack([np.interp(values, stops, channel) for channel in np.transpose(RAMP)], axis=-1)
    return Image.fromarray(np.tile(row.astype(np.uint8), (height, 1, 1)))


def _paint_charts(
    background: Image.Image, charts: Charts, levels: Levels, box: Box, text_pixels: int
) -> None:
    """The histogram over the colour ramp and its axis, and the spectrum on their right."""
    pen = ImageDraw.Draw(background)
    font = ImageFont.load_default(text_pixels)
    gap = text_pixels // 3
    side = box.height - gap
    top, bottom = box.top + gap, box.top + box.height - 1
    width = box.width - side - gap

    shades = (255 * charts.spectrum[::-1] ** 1.5).astype(np.uint8)
    spectrum = Image.fromarray(shades).resize((side, side), Image.Resampling.BILINEAR)
    background.paste(spectrum, (box.left + box.width - side, top))

    floor = max(top + gap, bottom - text_pixels - 2 * gap - 1)
    pen.rectangle((box.left, top, box.left + width - 1, bottom), PLOT_BACKGROUND)
    edges = box.left + np.linspace(0, width - 1, len(charts.histogram) + 1)
    for left, right, share in zip(edges, edges[1:], charts.histogram, strict=False):
        if share:
            pen.rectangle((left, floor - share * (floor - top - gap), right, floor), BARS)
    background.paste(_ramp_strip(levels, width, gap + 1), (box.left, floor + 1))
    labels = ("-1", f"sd {charts.deviation:.2f}", "1")
    for label, x, anchor in zip(labels, (2, width / 2, width - 2), "lmr", strict=True):
        pen.text((box.left + x, bottom), label, FAINT_TEXT, font, anchor=f"{anchor}d")
