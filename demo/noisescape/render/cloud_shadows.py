"""A map of the light that the clouds let through (shaders/clouds/shadow.glsl)."""

from noisescape.render.clouds import drift
from noisescape.render.device import Device
from noisescape.render.history import History
from noisescape.render.programs import Uniforms
from noisescape.render.targets import BYTE
from noisescape.world.frame import Frame

WIDTH_M = 44_000.0
WIDTH_PER_REACH = 0.6
STALE_S = 0.12  # of the clouds' time, in which they change shape too little to see


class CloudShadows:
    """The map travels with the wind, so its edges do not crawl, and it lasts a few frames."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._made_at = 0.0
        self._made_for: object = None

    def update(self, frame: Frame, history: History, uniforms: Uniforms) -> None:
        (x, y, z), (east, south) = frame.camera.position, drift(frame)
        x, z = x - east, z - south
        texels, altitude = frame.quality.cloud_shadow_map, frame.settings.clouds.altitude
        width = max(WIDTH_M, WIDTH_PER_REACH * frame.reach)
        rise = altitude - min(y, 0.25 * altitude)
        texel = width / texels
        (slant_east, slant_south) = uniforms["keySlant"]
        square = (  # its centre in the moving air, and its width
            round((x + slant_east * rise) / texel) * texel,
            round((z + slant_south * rise) / texel) * texel,
            width,
        )
        shadows = self._device.targets.get("cloud shadows", (texels, texels), (BYTE,))
        uniforms["cloudShadowMap"] = shadows.texture
        uniforms["cloudShadowSquare"] = square[0] - x, square[1] - z, width

        stale = abs(frame.cloud_time - self._made_at) > STALE_S
        made_for = square, frame.settings.clouds, frame.settings.weather, uniforms["keySlant"]
        if stale or made_for != self._made_for or history.last is None:
            self._made_at, self._made_for = frame.cloud_time, made_for
            self._device.begin(shadows)
            steps = frame.quality.cloud_light_steps - 1
            self._device.fill("clouds/shadow.frag", uniforms, SHADOW_STEPS=steps)
