"""The shadow map of the trees near the camera (shaders/forest/shadow.glsl)."""

import moderngl
import numpy as np

from noisescape.render.device import Device
from noisescape.render.programs import Uniforms
from noisescape.render.targets import BYTE, Target
from noisescape.world.frame import Frame

LEAST_RADIUS_M = 130.0
RADIUS_PER_CLEARANCE = 2.2
AHEAD = 0.55  # the map's middle lies this many radii in front of the camera

MULTIPLY = (moderngl.ZERO, moderngl.SRC_COLOR)


class TreeShadows:
    """The map covers a ball in front of the camera, which grows as the camera climbs."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._made: tuple[Target, moderngl.Texture] | None = None

    def aim(self, frame: Frame, uniforms: Uniforms, texels: int, ceiling_m: float) -> float:
        """Adds the map to `uniforms`. Returns how far it reaches, or 0 from above the ceiling."""
        radius = LEAST_RADIUS_M + RADIUS_PER_CLEARANCE * frame.clearance
        texel = 2.0 * radius / texels
        east, south = uniforms["keyBearing"]
        right, away = np.array([south, 0.0, -east]), -np.array(uniforms["toKey"])
        axes = np.stack([right, np.cross(right, away), away], axis=1)

        # Whole texels from the world's origin, so that the edges of shadows do not crawl.
        camera = np.array(frame.camera.position) @ axes
        middle = np.round((camera + AHEAD * radius * frame.camera.axes()[2] @ axes) / texel) * texel
        matrix = np.identity(4)
        matrix[:3, :3] = axes / (2.0 * radius)
        matrix[3, :3] = (camera - middle) / (2.0 * radius) + 0.5
        strength = min(max(3.0 * (1.0 - frame.clearance / ceiling_m), 0.0), 1.0)
        uniforms |= {
            "toShadowMap": matrix.astype(np.float32),
            "treeShadowMap": self._map(texels)[1],
            "shadowDepth": 2.0 * radius,
            "shadowTexel": texel,
            "shadowReach": (1.0 + AHEAD) * radius,
            "shadowStrength": strength,
        }
        return (1.0 + AHEAD) * radius if strength else 0.0

    def begin(self) -> None:
        """Makes the map that was aimed the target of the next draws."""
        assert self._made is not None
        self._device.clear(self._made[0])
        self._device.begin(self._made[0], depth_test="<", write_depth=True)

    def lay_on_ground(self, uniforms: Uniforms, scene: Target) -> None:
        self._device.begin(scene, depth_test=">", blend=MULTIPLY)
        nearer = uniforms["depthTerms"][1] / uniforms["shadowReach"]  # than the far plane
        self._device.fill_plane("forest/floor.frag", uniforms, None, nearer)

    def release(self) -> None:
        for owned in self._made or ():
            owned.release()
        self._made = None

    def _map(self, texels: int) -> tuple[Target, moderngl.Texture]:
        if self._made is None or self._made[0].size[0] != texels:
            depth = self._device.ctx.depth_texture((texels, texels))
            target = Target(self._device.ctx, depth.size, (BYTE,), depth)
            self.release()
            self._made = target, depth
        return self._made
