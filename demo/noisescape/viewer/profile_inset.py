"""The inset beside a noise setting: the ground's profile and its octaves, before and after."""

import math
from typing import NamedTuple

import numpy as np
from imgui_bundle import imgui

from noisescape.viewer import theme
from noisescape.viewer.session import Session
from noisescape.viewer.theme import ACCENT, DIM, LINE_HEIGHT, PADDING, Colour, Point
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.landform import Recipe
from noisescape.world.terrain.profile import CURVES, LENGTH_M, Line, Profile, profile_of

SMALL_BELOW = 480  # points of the window's height
CURVE_AMPLITUDE = 1.27  # rows, for an amplitude of 1
BAR_WAVELENGTHS_M = (20_000.0, 0.5)  # at the left and right ends, on a logarithmic scale
FAINTEST_BAR = 1e-5  # the amplitude at the foot of the bars, on a logarithmic scale too
MOVED_SHARE = 0.3  # of its length, or radians: the line follows the camera in steps this large

Stroke = list[imgui.ImVec2]


class Layout(NamedTuple):
    """Of the graphs, in points."""

    width: float
    ground: float
    curve: float  # from one octave's to the next
    bars: float

    @property
    def height(self) -> float:
        return self.rows(0.0)[-1] + self.bars + 2 * PADDING[1]

    def rows(self, top: float) -> tuple[float, float, float]:
        """The tops of the ground, the curves and the bars. Each has a label above it."""
        curves = top + self.ground + 2 * LINE_HEIGHT
        return top + LINE_HEIGHT, curves, curves + CURVES * self.curve + LINE_HEIGHT


FULL, SMALL = Layout(224.0, 44.0, 11.0, 22.0), Layout(132.0, 26.0, 6.0, 12.0)


class _Drawing(NamedTuple):
    cache_key: object
    strokes: list[tuple[Stroke, Colour]]


class ProfileInset:
    """Keeps its strokes until the ground or the line changes, as a survey takes milliseconds."""

    def __init__(self) -> None:
        self._line = Line(math.inf, 0.0, 0.0)
        self._profiles: dict[Recipe, tuple[Ground, Profile]] = {}
        self._drawing = _Drawing(None, [])

    def draw(self, session: Session, corner: Point) -> None:
        """`corner` is its bottom left."""
        layout = SMALL if imgui.get_io().display_size.y < SMALL_BELOW else FULL
        left, top = corner[0] + PADDING[0], corner[1] - layout.height + PADDING[1]
        after, before = self.profiles(session)
        if self._drawing.cache_key != (cache_key := (after, before, corner, layout)):
            shown = [(before, DIM), (after, ACCENT)] if before else [(after, ACCENT)]
            heights = np.concatenate([profile.heights for profile, _ in shown])
            strokes = [
                (stroke, colour)
                for shift, (profile, colour) in enumerate(shown)
                for stroke in _strokes(layout, profile, heights, (left, top), 2.0 * shift)
            ]
            self._drawing = _Drawing(cache_key, strokes)

        canvas = imgui.get_background_draw_list()
        far_corner = corner[0] + layout.width + 2 * PADDING[0], corner[1]
        plate = theme.packed(theme.PLATE)
        canvas.add_rect_filled((corner[0], top - PADDING[1]), far_corner, plate, theme.ROUNDING)
        labels = (
            f"ground, {LENGTH_M / 1000:g} km",
            f"octaves 1 to {CURVES}",
            "heights, wide to fine",
        )
        for label, row in zip(labels, layout.rows(top), strict=True):
            canvas.add_text((left, row - LINE_HEIGHT), theme.packed(DIM), label)
        if before and layout == FULL:
            canvas.add_text((left + layout.width - 70, top), theme.packed(DIM), "before")
            canvas.add_text((left + layout.width - 28, top), theme.packed(ACCENT), "now")
        for stroke, colour in self._drawing.strokes:
            canvas.add_polyline([*stroke], theme.packed(colour), thickness=1.3, flags=0)

    def profiles(self, session: Session) -> tuple[Profile, Profile | None]:
        """The ground as it is, and as it was before the last change if that was another."""
        line = Line.across(session.camera)
        turned = abs(math.remainder(line.yaw - self._line.yaw, math.tau))
        if max(math.dist(line[:2], self._line[:2]) / LENGTH_M, turned) > MOVED_SHARE:
            self._line, self._profiles = line, {}
        pair = session.settings, session.before or session.settings
        now, was = (Ground.of(settings).recipe for settings in pair)
        drawn = session.stream.ground(session.shown_settings)
        if self._profiles.get(drawn.recipe, (None,))[0] is not drawn:
            self._profiles[drawn.recipe] = drawn, profile_of(drawn, self._line)
        for recipe, settings in zip((now, was), pair, strict=True):
            if recipe not in self._profiles:
                ground = session.stream.guess_at(settings)
                self._profiles[recipe] = ground, profile_of(ground, self._line)
        self._profiles = {recipe: self._profiles[recipe] for recipe in (now, was)}
        return self._profiles[now][1], None if was == now else self._profiles[was][1]


def _strokes(
    layout: Layout, profile: Profile, heights: Array, origin: Point, bar_shift: float
) -> list[Stroke]:
    """`heights` are all that must fit in."""
    (left, top), lowest = origin, heights.min()
    ground, curves, bars = layout.rows(top)
    x = left + np.linspace(0.0, layout.width, len(profile.heights))
    rise = (profile.heights - lowest) / max(heights.max() - lowest, 1.0)
    lines = [(x, ground + layout.ground * (1.0 - rise))]
    for index, curve in enumerate(profile.curves):
        lines.append((x, curves + (index + 0.5 - CURVE_AMPLITUDE * curve) * layout.curve))
    widest, finest = np.log(BAR_WAVELENGTHS_M)
    along = np.clip((widest - np.log(profile.wavelengths)) / (widest - finest), 0.0, 1.0)
    sunk = np.clip(np.log(profile.amplitudes) / math.log(FAINTEST_BAR), 0.0, 0.95)
    for share, drop in zip(along, sunk, strict=True):
        upright = bars + layout.bars * np.array([drop, 1.0])
        lines.append((np.full(2, left + share * layout.width + bar_shift), upright))
    return [list(map(imgui.ImVec2, xs.tolist(), ys.tolist())) for xs, ys in lines]
