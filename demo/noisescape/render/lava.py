"""Lava, drawn over the shaded ground on the part of the screen where it can be."""

import math

import numpy as np

from noisescape.render.anchors import anchor, ground_defines
from noisescape.render.device import COVER, NOWHERE, Device
from noisescape.render.history import History
from noisescape.render.programs import Uniforms
from noisescape.render.targets import Target
from noisescape.render.uniforms import derived_seed
from noisescape.world.frame import Frame
from noisescape.world.volcanoes import LAKE_EDGE, volcanoes_round

SWIRL_M = 150.0
FLOW_M_PER_S = 2.2
CHURN_S = 45.0  # for the pattern to become a new one
DOUBT_CELLS = 0.55

_BOX = np.array([[x, y, z] for x in (-1, 1) for y in (0, 1) for z in (-1, 1)], float)


def draw_lava(
    device: Device, frame: Frame, history: History, uniforms: Uniforms, scene: Target
) -> None:
    settings = frame.settings
    area = _area_on_screen(frame, uniforms) if settings.lava.amount > 0 else None
    if area is None and history.last is not None:
        return
    area = area or NOWHERE
    marks = device.targets.get("lava marks", frame.size, (), depth="lava")
    doubt = {"lavaDoubt": DOUBT_CELLS / uniforms["cellsPerDistance"]}
    device.clear(marks)
    device.begin(marks, depth_test="<", write_depth=True, scissor=area)
    device.fill("lava/find.frag", uniforms | doubt)

    flowed = -FLOW_M_PER_S * frame.lava_time / SWIRL_M
    uniforms |= anchor("lava", (0.0, flowed, frame.lava_time / CHURN_S))
    uniforms |= {"lavaSize": SWIRL_M, "lavaSeed": derived_seed(frame, 2)}
    marked = device.targets.get("marked scene", frame.size, (scene.texture,), depth="lava")
    device.begin(marked, depth_test=">", blend=COVER, scissor=area)
    device.fill_plane(
        "lava/lava.frag",
        uniforms,
        SURFACE_DETAIL=frame.quality.surface_detail,
        MIST=settings.weather.mist,
        **ground_defines(frame),
    )


def _area_on_screen(frame: Frame, uniforms: Uniforms) -> tuple[int, int, int, int] | None:
    """A rectangle of pixels that holds every volcano's flows, or None if none is in view."""
    x, _, z = frame.camera.position
    settings = frame.settings
    volcanoes = [
        volcano
        for volcano in volcanoes_round(x, z, settings.terrain.volcanoes, settings.seed32, rings=2)
        if math.hypot(volcano.x - x, volcano.z - z) < frame.reach
    ]
    if not volcanoes:
        return None
    spread = LAKE_EDGE + 0.85 * settings.lava.amount + 0.03
    centres = np.array([(v.x, 0.0, v.z) for v in volcanoes]) - frame.camera.position
    sizes = np.array([(spread * v.radius, v.height, spread * v.radius) for v in volcanoes])
    matrix = uniforms["viewProjection"]
    clip = (centres[:, None] + sizes[:, None] * _BOX) @ matrix[:3] + matrix[3]
    place, depth = clip[..., :2], clip[..., 3:]
    outside = ((place > depth).all(axis=1) | (place < -depth).all(axis=1)).any(axis=1)
    if outside.all():
        return None
    place, depth = place[~outside], depth[~outside]
    if depth.min() <= 0.0:
        return 0, 0, *frame.size
    pixels = np.clip(0.5 + 0.5 * place / depth, 0.0, 1.0).reshape(-1, 2) * frame.size
    left, bottom = pixels.min(axis=0).astype(int).tolist()
    right, top = np.ceil(pixels.max(axis=0)).astype(int).tolist()
    return left, bottom, right - left, top - bottom
