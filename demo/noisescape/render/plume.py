"""Volcanoes' smoke and embers.

Smoke crosses the sky slowly, so each plume is marched into a small picture of its own, a few rows
a frame, as fast as it goes stale. Every frame hangs those pictures in the scene.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import moderngl

from noisescape.render.anchors import anchor
from noisescape.render.device import ADD, Device
from noisescape.render.history import History
from noisescape.render.programs import Uniforms
from noisescape.render.targets import Target
from noisescape.render.uniforms import derived_seed
from noisescape.world.frame import Frame
from noisescape.world.plumes import Column, columns_in_view


class Effort(NamedTuple):
    """What a quality tier spends."""

    plumes: int
    rows: int  # of a near plume's picture
    stale_texels: float  # how far smoke may move before its strip is marched again
    steps: int
    octaves: int
    embers: int
    ember_steps: int
    ember_reach_m: float


EFFORTS = {
    "low": Effort(2, 160, 1.8, 15, 3, 100, 2, 4_000.0),
    "medium": Effort(4, 400, 1.4, 28, 4, 600, 5, 11_000.0),
    "high": Effort(4, 640, 1.0, 40, 5, 1200, 6, 11_000.0),
    "ultra": Effort(4, 1040, 0.5, 64, 5, 1600, 8, 11_000.0),
}

STRIPS = 20  # a picture is renewed in whole strips
HASTE = 2  # strips a frame after a change of settings
SHEET_CELLS = (2, 12)
CELLS_PER_S = 0.04  # how fast the noise rises
CHURN_S = 70.0  # for the billows to become new ones
SMOKE_M_PER_S = 30.0  # roughly what those two come to
EMBER_LIFE_S = 9.0

OVER = (moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA, moderngl.ZERO, moderngl.ONE_MINUS_SRC_ALPHA)


@dataclass
class Portrait:
    """One plume's picture, and how far behind it is."""

    slot: int
    rows: int
    owed: float = STRIPS
    strip: int = 0  # the next to be marched
    outdated: int = 0  # strips that show settings which have since changed


class Plumes:
    """Keeps a picture of each plume in view."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._portraits: dict[int, Portrait] = {}
        self._in_view: list[tuple[Column, Uniforms]] = []
        self._drawn = -1

    def update(self, frame: Frame, history: History, uniforms: Uniforms) -> None:
        """Finds the plumes in view, and marches the stale strips of their pictures."""
        settings, effort = frame.settings, EFFORTS[frame.quality.name]
        columns = columns_in_view(frame, effort.plumes)
        first = history.last is None  # draws something regardless, so that the shaders compile now
        if first and not columns:
            columns = columns_in_view(frame, 1, all_round=True)
        following = not first and history.index == self._drawn + 1
        kept = [column.name for column in columns] if following and settings.plume.smoke else []
        self._portraits = {name: self._portraits[name] for name in kept if name in self._portraits}
        self._drawn = history.index
        self._in_view = [(column, _column_uniforms(frame, column)) for column in reversed(columns)]
        for column, own in self._in_view if settings.plume.smoke else ():
            uniforms |= own
            own["plumePicture"] = self._renew(frame, history, uniforms, column).texture

    def draw(self, frame: Frame, history: History, uniforms: Uniforms, scene: Target) -> None:
        reach = EFFORTS[frame.quality.name].ember_reach_m
        for column, own in self._in_view:
            uniforms |= own
            if frame.settings.plume.smoke:
                self._hang(frame, uniforms, scene)
            if history.last is None or column.vent_distance < reach:
                self._throw_embers(frame, uniforms, scene)

    def _renew(self, frame: Frame, history: History, uniforms: Uniforms, column: Column) -> Target:
        device, effort = self._device, EFFORTS[frame.quality.name]
        portrait = self._portrait(frame, column)
        picture = device.targets.get(f"plume {portrait.slot}", (portrait.rows // 2, portrait.rows))
        if history.last is not None:
            stale = _staleness(frame, history, column) * portrait.rows / effort.stale_texels
            relit = history.retuned and _looks(history.last) != _looks(frame)
            portrait.outdated = STRIPS if relit else max(portrait.outdated - HASTE, 0)
            due = max(STRIPS * stale, HASTE if portrait.outdated else 0)
            portrait.owed = min(portrait.owed + due, STRIPS)
        place = 0.0, -CELLS_PER_S * frame.lava_time, 0.0, frame.lava_time / CHURN_S
        while portrait.owed >= 1.0:
            count = min(int(portrait.owed), STRIPS - portrait.strip)
            rows = portrait.rows // STRIPS
            device.begin(picture, scissor=(0, portrait.strip * rows, picture.size[0], count * rows))
            device.programs.get(
                "plume/march.vert",
                "plume/march.frag",
                MARCH_STEPS=effort.steps,
                OCTAVES=effort.octaves,
                MIST=0,
            ).draw(uniforms | anchor("smoke", place, "simplex"))
            portrait.owed -= count
            portrait.strip = (portrait.strip + count) % STRIPS
        return picture

    def _portrait(self, frame: Frame, column: Column) -> Portrait:
        """A far plume gets a smaller picture, with about a texel for each pixel."""
        pixels = column.length / column.distance * frame.size[1] / (2.0 * frame.lens[1])
        wanted = STRIPS * 2 ** max(math.ceil(math.log2(pixels / STRIPS)), 1)
        rows = min(wanted, EFFORTS[frame.quality.name].rows)
        portrait = self._portraits.get(column.name)
        if portrait is None or portrait.rows != rows:
            taken = {other.slot for other in self._portraits.values() if other is not portrait}
            slot = min(set(range(len(taken) + 1)) - taken)
            portrait = self._portraits[column.name] = Portrait(slot, rows)
        return portrait

    def _hang(self, frame: Frame, uniforms: Uniforms, scene: Target) -> None:
        columns, rows = SHEET_CELLS
        self._device.begin(scene, depth_test="<", blend=OVER)
        sheet = self._device.programs.get(
            "plume/sheet.vert",
            "plume/sheet.frag",
            COLUMNS=columns,
            ROWS=rows,
            SHAFT_STEPS=frame.quality.shaft_steps,
            HDR=frame.quality.hdr,
        )
        sheet.draw(uniforms, vertices=6 * columns * rows)

    def _throw_embers(self, frame: Frame, uniforms: Uniforms, scene: Target) -> None:
        settings, effort = frame.settings, EFFORTS[frame.quality.name]
        program = self._device.programs.get(
            "plume/ember.vert",
            "plume/ember.frag",
            HDR=frame.quality.hdr,
            EMBER_STEPS=effort.ember_steps,
            EMBER_REACH_M=effort.ember_reach_m,
        )
        count = round(effort.embers * settings.plume.embers * min(2 * settings.lava.amount, 1.0))
        if count:
            lives, phase = divmod(frame.lava_time / EMBER_LIFE_S, 1.0)
            clock = {"emberRound": int(lives) % 2**30, "emberPhase": phase}
            self._device.begin(scene, depth_test="<", blend=ADD)
            program.draw(uniforms | clock | {"emberLife": EMBER_LIFE_S}, vertices=3 * count)


def _column_uniforms(frame: Frame, column: Column) -> Uniforms:
    return {
        "vent": column.vent,
        "ventRadius": column.vent_radius,
        "lakeRadius": column.lake_radius,
        "columnLength": column.length,
        "columnBend": column.bend,
        "downwind": column.downwind,
        "windVelocity": column.wind,
        "smokeSeed": (derived_seed(frame, 10) + column.name) % 2**32,
    }


def _looks(frame: Frame) -> object:
    """The settings that a plume's picture shows."""
    s = frame.settings
    return s.plume, s.sky, s.weather, s.clouds, s.lava, s.terrain.volcanoes


def _staleness(frame: Frame, history: History, column: Column) -> float:
    """How far the smoke has moved in its picture since the last frame, as a share of its length."""
    last = history.last or frame
    turned = math.dist(frame.camera.position, last.camera.position) / column.distance
    risen = SMOKE_M_PER_S * abs(frame.lava_time - last.lava_time) / column.length
    floor = 0.0 if history.still else 3e-5  # for light and clouds
    return max(0.12 * turned + risen, floor)
