"""Aims the two shadow maps that shaders/passes/shadows/solids.glsl reads."""

from dataclasses import dataclass
from functools import lru_cache

import moderngl
import numpy as np

from noisescape.render.gl.device import Box, Device
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Block, Floats, Uniforms, Vector
from noisescape.render.sky import Sun
from noisescape.world.frame import Frame
from noisescape.world.terrain.dual import Array

# The trees' map covers a ball in front of the camera, which grows as the camera climbs.
LEAST_TREE_RADIUS_M = 130.0
TREE_RADIUS_PER_CLEARANCE = 2.2
TREE_FADE = 3.0  # their shadows fade over the top 1 / TREE_FADE of the way up to the tier's ceiling
NEAR_TREE_RADIUS_M = 34.0
AHEAD = 0.55  # a map's middle lies this many of its radii in front of the camera

MODEL_RADII_M = {2: (24.0, 240.0), 3: (16.0, 100.0, 640.0), 4: (16.0, 64.0, 256.0, 1024.0)}
MOST_CASCADES = max(MODEL_RADII_M)
MODEL_DEPTH_M = 40_000.0  # along the light. A low sun throws an aircraft's shadow a long way


@dataclass(frozen=True)
class ShadowFrames(Block):
    """Where each map lies, as the key light sees the world."""

    toLightSpace: Array
    treeMapBall: Vector
    nearTreeBall: Vector
    treeMapTexel: float
    treeShadowStrength: float
    modelCascadeCount: int
    modelMapDepth: float
    modelCascades: Floats

    @property
    def tree_reach_m(self) -> float:
        """From the camera."""
        return (1.0 + AHEAD) * self.treeMapBall[3]

    @property
    def near_reach_m(self) -> float:
        return (1.0 + AHEAD) * self.nearTreeBall[3]


@dataclass(frozen=True)
class SolidShadows(Uniforms):
    frames: ShadowFrames
    treeShadowMap: moderngl.Texture
    modelShadowMap: moderngl.Texture


def aim(frame: Frame, sun: Sun, trees: bool, models: bool) -> ShadowFrames:
    """A map that has no `trees` or no `models` to hold is switched off."""
    quality, axes = frame.quality, _light_axes(sun)
    eye, ahead = (np.array([frame.camera.position, frame.camera.axes()[2]]) @ axes).tolist()

    def middle(radius: float, texel: float) -> list[float]:
        """Snapped to whole texels of the world, so that the edges of shadows do not crawl."""
        snapped = (round((e + AHEAD * radius * a) / texel) for e, a in zip(eye, ahead, strict=True))
        return [texels * texel - e for texels, e in zip(snapped, eye, strict=True)]

    radii = MODEL_RADII_M[quality.model_shadow_cascades] if models else ()
    cascades = np.zeros((MOST_CASCADES, 4), np.float32)
    for row, radius in enumerate(radii):
        texel = 2.0 * radius / quality.model_shadow_map
        cascades[row] = *middle(radius, texel)[:2], radius, texel

    radius = LEAST_TREE_RADIUS_M + TREE_RADIUS_PER_CLEARANCE * frame.clearance
    texel, strength = 2.0 * radius / quality.tree_shadow_map, 0.0
    if trees and frame.clearance < quality.tree_shadow_ceiling_m:
        strength = min(TREE_FADE * (1.0 - frame.clearance / quality.tree_shadow_ceiling_m), 1.0)
    ball = *middle(radius, texel), radius
    near = (
        *middle(NEAR_TREE_RADIUS_M, 2.0 * NEAR_TREE_RADIUS_M / quality.tree_shadow_map),
        NEAR_TREE_RADIUS_M,
    )
    return ShadowFrames(axes, ball, near, texel, strength, len(radii), MODEL_DEPTH_M, cascades)


def cascades_within(frame: Frame, metres: float) -> int:
    """How many it takes to hold all that is so near the camera. Its shadow falls in the same."""
    radii = MODEL_RADII_M[frame.quality.model_shadow_cascades]
    return 1 + sum((1.0 - AHEAD) * radius < metres for radius in radii[:-1])


def unshadowed(device: Device, frames: ShadowFrames) -> SolidShadows:
    """With stand-ins for both maps, as a shader may not read the one that it is drawing."""
    _, blank = device.targets.shadow_map("no shadows", (1, 1))
    return SolidShadows(frames, blank, blank)


def tree_map(device: Device, frame: Frame) -> tuple[Target, moderngl.Texture]:
    texels = frame.quality.tree_shadow_map
    return device.targets.shadow_map("tree shadows", (2 * texels, texels))


def tree_cascade(target: Target, near: bool) -> Box:
    """Where one lies in the trees' map."""
    side = target.size[1]
    return side * near, 0, side, side


def model_map(device: Device, frame: Frame) -> tuple[Target, moderngl.Texture]:
    texels, count = frame.quality.model_shadow_map, frame.quality.model_shadow_cascades
    return device.targets.shadow_map("model shadows", (count * texels, texels))


@lru_cache(maxsize=1)
def _light_axes(sun: Sun) -> Array:
    """Right, up and onward, as columns."""
    east, south = sun.keyBearing
    right, onward = np.array([south, 0.0, -east]), -np.array(sun.toKey)
    return np.stack([right, np.cross(right, onward), onward], axis=1)
