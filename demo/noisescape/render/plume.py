"""Volcanoes' smoke and embers.

Smoke crosses the sky slowly, so each plume is ray-marched into an impostor, a few rows a frame. The
faster the smoke moves on screen, the more rows. Every frame draws the impostors as billboards.
"""

import math
from dataclasses import dataclass

import moderngl

from noisescape.render.camera.floating_origin import split
from noisescape.render.camera.history import History
from noisescape.render.clouds.march import CloudBuffers
from noisescape.render.gl.device import ADD, MULTIPLY, Device
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Source, Uniforms, Vec2, Vec3
from noisescape.render.lighting import Lighting
from noisescape.render.view import View
from noisescape.world.frame import SMOKE_SEED, Frame
from noisescape.world.plume import Column, columns_in_view

STRIPS = 20  # an impostor is renewed in whole strips
CATCH_UP_STRIPS = 2  # marched per frame after a change of settings
BILLBOARD_CELLS = (2, 12)
CELLS_PER_S = 0.04  # how fast the noise rises
CHURN_S = 70.0  # for the billows to become new ones
SMOKE_M_PER_S = 30.0  # roughly how fast rising and churning together move the smoke
RELIGHTING = (
    0.2  # a radian of the sun's path dates the smoke as moving this share of its length does
)
EMBER_LIFE_S = 9.0

# For premultiplied colour. Smoke also hides the alpha that marks lava behind it.
OBSCURE = (moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA, moderngl.ZERO, moderngl.ONE_MINUS_SRC_ALPHA)


@dataclass(frozen=True)
class Plume(Uniforms):
    """One plume in view: what shaders/passes/plume/column.glsl reads, and its impostor."""

    vent: Vec3
    ventRadius: float
    lakeRadius: float
    columnLength: float
    columnBend: float
    downwind: Vec2
    windVelocity: Vec2
    smokeSeed: int
    vent_distance: float
    plumeImpostor: moderngl.Texture | None = None  # None if there is no smoke


@dataclass
class Impostor:
    """Where one plume's impostor is kept, and how far behind it is."""

    slot: int
    rows: int
    owed: float = STRIPS  # strips that are due to be marched
    strip: int = 0  # the next to be marched
    outdated: int = 0  # strips marched before the settings last changed


class Plumes:
    """Keeps an impostor of each plume in view."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._impostors: dict[int, Impostor] = {}
        self._drawn = -1

    def update(self, view: View, lighting: Lighting) -> tuple[Plume, ...]:
        """The plumes in view, far to near, with the stale strips of their impostors marched."""
        frame, history, smoke = view.frame, view.history, view.frame.settings.plume.smoke
        columns = columns_in_view(frame, frame.quality.plumes)
        first = history.last is None
        following = not first and history.index == self._drawn + 1
        kept = [column.name for column in columns] if following and smoke else []
        self._impostors = {name: self._impostors[name] for name in kept if name in self._impostors}
        self._drawn = history.index
        return tuple(self._renewed(view, lighting, column) for column in reversed(columns))

    def draw(
        self,
        view: View,
        lighting: Lighting,
        clouds: CloudBuffers,
        plumes: tuple[Plume, ...],
        scene: Target,
    ) -> None:
        for plume in plumes:
            inputs = view, lighting, clouds, plume
            if plume.plumeImpostor:
                self._draw_billboard(view.frame, inputs, scene)
            if plume.vent_distance < view.frame.quality.ember_reach_m:
                self._draw_embers(view.frame, inputs, scene)

    def _renewed(self, view: View, lighting: Lighting, column: Column) -> Plume:
        device, frame, history = self._device, view.frame, view.history
        if not frame.settings.plume.smoke:
            return _plume(frame, column, None)
        quality, impostor = frame.quality, self._impostor(frame, column)
        target = device.targets.get(f"plume {impostor.slot}", (impostor.rows // 2, impostor.rows))
        if history.last is not None:
            stale = _staleness(frame, history, column) * impostor.rows / quality.plume_stale_texels
            stale *= frame.detail_rows(history.steady > 0) / frame.shown[1]  # the rest is blurred
            relit = history.retuned and _cache_key(history.last) != _cache_key(frame)
            impostor.outdated = STRIPS if relit else max(impostor.outdated - CATCH_UP_STRIPS, 0)
            due = max(STRIPS * stale, CATCH_UP_STRIPS if impostor.outdated else 0)
            impostor.owed = min(impostor.owed + due, STRIPS)
        plume = _plume(frame, column, target.texture)
        point = 0.0, -CELLS_PER_S * frame.lava_time, 0.0, frame.lava_time / CHURN_S
        while impostor.owed >= 1.0:
            count, rows = min(int(impostor.owed), STRIPS - impostor.strip), impostor.rows // STRIPS
            cell, offset = split(point, "simplex")
            device.begin(target, scissor=(0, impostor.strip * rows, target.size[0], count * rows))
            device.programs.get(
                "passes/plume/march.vert",
                "passes/plume/march.frag",
                MARCH_STEPS=quality.plume_steps,
                OCTAVES=quality.plume_octaves,
                MIST=0,
            ).draw((view, lighting, plume, {"smokeCell": cell, "smokeOffset": offset}))
            impostor.owed -= count
            impostor.strip = (impostor.strip + count) % STRIPS
        return plume

    def _impostor(self, frame: Frame, column: Column) -> Impostor:
        """A far plume gets a smaller impostor, with about a texel for each pixel."""
        pixels = column.length / column.distance * frame.shown[1] / (2.0 * frame.tan_half_fov[1])
        wanted = STRIPS * 2 ** max(math.ceil(math.log2(pixels / STRIPS)), 1)
        rows = min(wanted, frame.quality.plume_rows)
        impostor = self._impostors.get(column.name)
        if impostor is None or impostor.rows != rows:
            taken = {other.slot for other in self._impostors.values() if other is not impostor}
            slot = min(set(range(len(taken) + 1)) - taken)
            impostor = self._impostors[column.name] = Impostor(slot, rows)
        return impostor

    def _draw_billboard(self, frame: Frame, inputs: tuple[Source, ...], scene: Target) -> None:
        columns, rows = BILLBOARD_CELLS
        self._device.begin(scene, depth_test="<", blend=OBSCURE)
        self._device.programs.get(
            "passes/plume/billboard.vert",
            "passes/plume/billboard.frag",
            COLUMNS=columns,
            ROWS=rows,
            SHAFT_STEPS=frame.quality.shaft_steps,
            HDR=frame.quality.hdr,
        ).draw(inputs, vertices=6 * columns * rows)

    def _draw_embers(self, frame: Frame, inputs: tuple[Source, ...], scene: Target) -> None:
        settings, quality = frame.settings, frame.quality
        program = self._device.programs.get(
            "passes/plume/ember.vert",
            "passes/plume/ember.frag",
            HDR=quality.hdr,
            SHAFT_STEPS=quality.shaft_steps,
            EMBER_STEPS=quality.ember_steps,
            EMBER_REACH_M=quality.ember_reach_m,
        )
        count = round(quality.embers * settings.plume.embers * min(2 * settings.lava.amount, 1.0))
        lives, phase = divmod(frame.lava_time / EMBER_LIFE_S, 1.0)
        own = {"emberRound": int(lives) % 2**30, "emberPhase": phase, "emberLife": EMBER_LIFE_S}
        self._device.begin(scene, depth_test="<", blend=ADD)
        program.draw((*inputs, own), vertices=3 * count)


def cast_shadows(device: Device, view: View, target: Target, *inputs: Source) -> None:
    """Adds the nearest plumes, in view or not, to a fresh cloud shadow map."""
    frame = view.frame
    if frame.settings.plume.smoke:
        device.begin(target, blend=MULTIPLY)
        for column in columns_in_view(frame, frame.quality.plumes // 2, all_round=True):
            device.fill("passes/plume/shadow.frag", *inputs, _plume(frame, column, None))


def _plume(frame: Frame, column: Column, impostor: moderngl.Texture | None) -> Plume:
    return Plume(
        vent=column.vent,
        ventRadius=column.vent_radius,
        lakeRadius=column.lake_radius,
        columnLength=column.length,
        columnBend=column.bend,
        downwind=column.downwind,
        windVelocity=column.wind,
        smokeSeed=(frame.seed_for(SMOKE_SEED) + column.name) % 2**32,
        vent_distance=column.vent_distance,
        plumeImpostor=impostor,
    )


def _cache_key(frame: Frame) -> object:
    """The settings that a plume's impostor depends on."""
    s = frame.settings
    return s.plume, s.sky, s.weather, s.clouds, s.lava, s.terrain.volcanoes


def _staleness(frame: Frame, history: History, column: Column) -> float:
    """How far the smoke has seemed to move since the last frame, as a share of its length."""
    last = history.last or frame
    turned = math.dist(frame.camera.position, last.camera.position) / column.distance
    risen = SMOKE_M_PER_S * abs(frame.lava_time - last.lava_time) / column.length
    floor = 0.0 if history.still else 3e-5  # so that changes of light and cloud show in the end
    relit = RELIGHTING * math.dist(frame.daylight.to_key, last.daylight.to_key)
    return max(0.12 * turned + risen + relit, floor)
