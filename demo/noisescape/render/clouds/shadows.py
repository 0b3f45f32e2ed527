"""The cloud shadow map: the transmittance of the cloud layer."""

from collections.abc import Callable
from dataclasses import dataclass

import moderngl

from noisescape.render.clouds.layer import CloudLayer, drift
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import BYTE
from noisescape.render.gl.uniforms import Uniforms, Vec3
from noisescape.render.sky import Atmosphere
from noisescape.render.view import View, weathered

WIDTH_M = 44_000.0
WIDTH_PER_REACH = 0.6
STALE_S = 0.12  # the map is reused for this much cloud time, in which shapes barely change


@dataclass(frozen=True)
class CloudShadow(Uniforms):
    """What shaders/passes/clouds/shadow.glsl reads."""

    cloudShadowMap: moderngl.Texture
    cloudShadowSquare: Vec3


class CloudShadows:
    """The map travels with the wind, so its edges do not crawl, and it lasts a few frames."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._made_at = 0.0
        self._cache_key: object = None

    def update(
        self, view: View, atmosphere: Atmosphere, layer: CloudLayer, darken: Callable[..., object]
    ) -> CloudShadow:
        """`darken` adds other shadows to each new map. It is given the target, and the uniforms."""
        frame, slant = view.frame, atmosphere.sun.keySlant
        (x, y, z), (east, south) = frame.camera.position, drift(frame)
        x, z = x - east, z - south
        texels, altitude = frame.quality.cloud_shadow_map, frame.settings.clouds.altitude
        width = max(WIDTH_M, WIDTH_PER_REACH * frame.reach)
        rise = altitude - min(y, 0.25 * altitude)
        texel = width / texels
        square = (  # its centre in the moving air, and its width
            round((x + slant[0] * rise) / texel) * texel,
            round((z + slant[1] * rise) / texel) * texel,
            width,
        )
        target = self._device.targets.get("cloud shadows", (texels, texels), (BYTE,))
        shadow = CloudShadow(target.texture, (square[0] - x, square[1] - z, width))

        stale = abs(frame.cloud_time - self._made_at) > STALE_S
        cache_key = (
            square,
            frame.settings.clouds,
            frame.settings.weather,
            frame.settings.plume,
            slant,
        )
        if stale or cache_key != self._cache_key or view.history.last is None:
            self._made_at, self._cache_key = frame.cloud_time, cache_key
            self._device.begin(target)
            steps = frame.quality.cloud_shadow_steps
            inputs = view, atmosphere, layer, shadow
            self._device.fill(
                "passes/clouds/shadow.frag",
                *inputs,
                SHADOW_STEPS=steps,
                WEATHERED=weathered(self._device, view),
            )
            darken(target, *inputs)
        return shadow
