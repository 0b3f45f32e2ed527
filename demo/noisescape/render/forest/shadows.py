"""The shadow map of the trees near the camera (shaders/passes/forest/shadow.glsl)."""

from dataclasses import dataclass

import moderngl
import numpy as np

from noisescape.render.gl.device import MULTIPLY, Device
from noisescape.render.gl.targets import BYTE, Target
from noisescape.render.gl.uniforms import Floats, Source, Uniforms
from noisescape.render.sky import Sun
from noisescape.render.view import Plane, View
from noisescape.world.frame import Frame

LEAST_RADIUS_M = 130.0
RADIUS_PER_CLEARANCE = 2.2
AHEAD = 0.55  # the map's middle lies this many radii in front of the camera

_NO_MAP = np.identity(4, np.float32)


@dataclass(frozen=True)
class TreeShadow(Uniforms):
    """What shaders/passes/forest/shadow.glsl reads."""

    toShadowMap: Floats
    treeShadowMap: moderngl.Texture
    shadowDepth: float
    shadowTexel: float
    shadowStrength: float  # 0 from too high above the ground
    reach: float  # metres from the camera


class TreeShadows:
    """The map covers a ball in front of the camera, which grows as the camera climbs."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._made: tuple[Target, moderngl.Texture] | None = None

    def aim(self, frame: Frame, sun: Sun) -> TreeShadow:
        texels, ceiling_m = frame.quality.tree_shadow_map, frame.quality.tree_shadow_ceiling_m
        if frame.clearance >= ceiling_m:
            return TreeShadow(_NO_MAP, self._map(texels)[1], 1.0, 1.0, 0.0, LEAST_RADIUS_M)
        radius = LEAST_RADIUS_M + RADIUS_PER_CLEARANCE * frame.clearance
        texel = 2.0 * radius / texels
        east, south = sun.keyBearing
        right, away = np.array([south, 0.0, -east]), -np.array(sun.toKey)
        axes = np.stack([right, np.cross(right, away), away], axis=1)

        # Snap to whole texels in world space, so that the edges of shadows do not crawl.
        camera = np.array(frame.camera.position) @ axes
        middle = np.round((camera + AHEAD * radius * frame.camera.axes()[2] @ axes) / texel) * texel
        matrix = np.identity(4)
        matrix[:3, :3] = axes / (2.0 * radius)
        matrix[3, :3] = (camera - middle) / (2.0 * radius) + 0.5
        strength = min(3.0 * (1.0 - frame.clearance / ceiling_m), 1.0)
        return TreeShadow(
            toShadowMap=matrix.astype(np.float32),
            treeShadowMap=self._map(texels)[1],
            shadowDepth=2.0 * radius,
            shadowTexel=texel,
            shadowStrength=strength,
            reach=(1.0 + AHEAD) * radius,
        )

    def begin(self) -> None:
        """Clears the shadow map and makes it the render target. Call `aim` first."""
        assert self._made is not None
        self._device.clear(self._made[0])
        self._device.begin(self._made[0], depth_test="<", write_depth=True)

    def shade_ground(self, view: View, shadow: TreeShadow, scene: Target, *inputs: Source) -> None:
        """Darkens the ground. A plane at the map's reach lets the depth test skip the rest."""
        at_reach = Plane(planeBias=view.camera.depthTerms[1] / shadow.reach)
        self._device.begin(scene, depth_test=">", blend=MULTIPLY)
        self._device.fill_plane("passes/forest/floor.frag", view, shadow, *inputs, at_reach)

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
