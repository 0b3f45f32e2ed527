"""Lava, drawn over the shaded ground on the part of the screen where it can be."""

from functools import lru_cache

import numpy as np

from noisescape.render.anchors import anchor, ground_defines
from noisescape.render.areas import NOWHERE, Area, area_of_boxes
from noisescape.render.device import COVER, Device
from noisescape.render.history import History
from noisescape.render.programs import Uniforms
from noisescape.render.targets import Target
from noisescape.render.uniforms import derived_seed
from noisescape.world.chunks import Boxes
from noisescape.world.frame import Frame
from noisescape.world.volcanoes import LAKE_EDGE, SPACING_M, volcanoes_round

SWIRL_M = 150.0
FLOW_M_PER_S = 2.2
CHURN_S = 45.0  # for the pattern to become a new one
DOUBT_CELLS = 0.55

_STEPS = ((0.25, 1.0), (0.45, 0.65), (1.0, 0.4))  # out to so many radii, so much of the height


def draw_lava(
    device: Device, frame: Frame, history: History, uniforms: Uniforms, scene: Target
) -> None:
    settings = frame.settings
    area = _area_on_screen(frame, uniforms)
    if area == NOWHERE and history.last is not None:
        return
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


def _area_on_screen(frame: Frame, uniforms: Uniforms) -> Area:
    x, _, z = frame.camera.position
    settings = frame.settings
    middle = (x // SPACING_M + 0.5) * SPACING_M, (z // SPACING_M + 0.5) * SPACING_M
    boxes = _boxes(middle, settings.terrain.volcanoes, settings.seed32, settings.lava.amount)
    return area_of_boxes(boxes.centres - frame.camera.position, boxes.halves, uniforms)


@lru_cache(maxsize=1)
def _boxes(middle: tuple[float, float], tallest: float, seed: int, amount: float) -> Boxes:
    """A stepped pyramid over the flows of each volcano near by."""
    volcanoes = volcanoes_round(*middle, tallest, seed, rings=2) if amount > 0 else []
    spread = LAKE_EDGE + 0.85 * amount + 0.03
    rows = [
        (v.x, 0.5 * top * v.height, v.z, half, 0.5 * top * v.height, half)
        for v in volcanoes
        for radii, top in _STEPS
        for half in [min(radii, spread) * v.radius]
    ]
    return Boxes(*np.array(rows).reshape(-1, 2, 3).transpose(1, 0, 2))
