"""Draws a program's own solids: into the shadow map, into the scene, and into the mask.

Each is a function that draws with shaders/scene/, in whichever pass its inputs name.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from noisescape.render.caves import cave_inputs
from noisescape.render.g_buffer import GBuffer
from noisescape.render.gl.device import Box, Device
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Source
from noisescape.render.lighting import Lighting
from noisescape.render.mist import no_mist
from noisescape.render.sky import sun_of
from noisescape.render.solids import shadows
from noisescape.render.solids.shadows import SolidShadows
from noisescape.render.view import View

IN_HDR, TONE_MAPPED, IN_MASK = -1, -2, -3  # as in shaders/scene/scene.glsl
_LIGHT_TEXTURES = (
    *("lightLut", "airlightLut", "skyLut"),
    *("heightAtlas", "horizonAtlas", "cloudShadowMap"),
)

Solid = Callable[[Device, View, Sequence[Source]], None]


class Solids(NamedTuple):
    """All that is added to one frame."""

    drawn: Sequence[Solid] = ()
    casting: Sequence[Solid] = ()
    stirring: bool = False  # whether any has moved since the last frame
    casting_within_m: float = math.inf  # of the camera


NO_SOLIDS = Solids()


def cast_shadows(device: Device, view: View, solids: Solids, cast: SolidShadows) -> SolidShadows:
    """Fills each cascade of the models' map, and returns `cast` with that map in it."""
    if not cast.frames.modelCascadeCount:
        return cast
    target, depths = shadows.model_map(device, view.frame)
    inputs, side = _unlit(device, view, cast), target.size[1]
    device.clear(target)
    for cascade in range(shadows.cascades_within(view.frame, solids.casting_within_m)):
        viewport = cascade * side, 0, side, side
        _draw(device, view, solids.casting, inputs, cascade, target, viewport)
    return replace(cast, modelShadowMap=depths)


def draw_solids(
    device: Device, view: View, lighting: Lighting | None, solids: Solids, buffer: GBuffer
) -> None:
    """In the caves there is no `lighting`."""
    if not solids.drawn:
        return
    inputs = (lighting, {"inCaves": False}) if lighting else _unlit(device, view)
    device.clear(buffer.motion)
    mode = IN_HDR if view.frame.quality.hdr else TONE_MAPPED
    _draw(device, view, solids.drawn, inputs, mode, buffer.models)


def draw_mask(device: Device, view: View, solids: Solids, target: Target) -> None:
    if solids.drawn:
        _draw(device, view, solids.drawn, _unlit(device, view), IN_MASK, target)


def _draw(
    device: Device,
    view: View,
    solids: Sequence[Solid],
    inputs: Sequence[Source],
    mode: int,
    target: Target,
    viewport: Box | None = None,
) -> None:
    for solid in solids:
        device.begin(target, depth_test="<", write_depth=True, viewport=viewport)
        solid(device, view, (view, *inputs, {"solidPass": mode}))


def _unlit(device: Device, view: View, cast: SolidShadows | None = None) -> tuple[Source, ...]:
    """All that the shaders declare, for a pass in which there is no daylight."""
    frame = view.frame
    sun = sun_of(frame.daylight)
    cast = cast or shadows.unshadowed(device, shadows.aim(frame, sun, trees=False, models=False))
    in_caves = frame.settings.caves.enabled
    own = dict.fromkeys(_LIGHT_TEXTURES, device.black) | {"inCaves": in_caves}
    lava = cave_inputs(frame) if in_caves else ({"lavaPower": 0.0},)
    return sun, cast, no_mist(device), own, {"cloudShadowSquare": (0.0, 0.0, 1.0)}, *lava
