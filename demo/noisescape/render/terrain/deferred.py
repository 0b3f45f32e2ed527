"""Deferred shading of the ground, a pixel at a time.

Without tiles that is all of the ground above the sea. With them it is only what they would blur:
the very nearest ground, cliffs, down which their texels stretch, and chunks with outdated tiles.
"""

from noisescape.render.gl.device import OVER, Device
from noisescape.render.gl.targets import Target
from noisescape.render.lighting import Lighting
from noisescape.render.terrain import early_z
from noisescape.render.terrain.chunks import ChunkList, Surface
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View, level_plane
from noisescape.settings import Settings


def shade_pixels(
    device: Device,
    view: View,
    lighting: Lighting,
    chunks: ChunkList,
    surface: Surface,
    scene: Target,
) -> None:
    settings, quality = view.frame.settings, view.frame.quality
    limits = {
        "closeUpDepth": quality.close_up_m,
        "cliffSlope": quality.cliff_slope,
        "cliffReach": quality.cliff_reach_m,
    }
    if not quality.tiled:
        plane = level_plane(view, settings.water.level)
        device.begin(scene, depth_test=">")
    elif (
        quality.close_up_m
        or chunks.outdated
        or (view.frame.clearance < quality.cliff_reach_m and _has_walls(settings))
    ):
        plane = early_z.BY_PIXEL
        masked = early_z.mask_cliffs(device, view, surface, limits, scene)
        device.begin(masked, depth_test=">", blend=OVER)
    else:
        return
    device.fill_plane(
        "passes/terrain/ground.frag",
        *(view, lighting, chunks, surface, plane, limits),
        OVER_TILES=quality.tiled,
        HDR=quality.hdr,
        MIST=settings.weather.mist,
        **shape_defines(settings),
    )


def _has_walls(settings: Settings) -> bool:
    """Other land has too few cliffs to be worth a pass at low."""
    strata = settings.terrain.base == "drainage" and settings.drainage.strata
    return bool(settings.terrain.terraces or strata or shape_defines(settings)["STEPPED"])
