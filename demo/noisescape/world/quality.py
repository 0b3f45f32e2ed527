"""The quality tiers. All show the same world, and differ in how finely they sample it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Quality:
    """How much work each part of a frame may do."""

    name: str
    grid: int  # cells along a chunk's side
    split: float  # a chunk splits when the camera is nearer than this many of its sides
    finest_cell_m: float
    tiled: bool  # keep the ground's shading in tiles, rather than work it out in every pixel
    light_map: int  # texels along one cascade of shadow and occlusion
    cloud_divisor: float  # picture size over cloud size; a quarter of those pixels march a frame
    cloud_steps: int
    cloud_octaves: int
    cloud_light_steps: int
    cloud_shadow_map: int
    shaft_steps: int
    reflection_steps: int  # 0 reflects sky and clouds, but not land
    surface_detail: int  # 1 to 3: layers of waves, lava crust and rock
    temporal: bool  # anti-alias over frames, and add bloom and heat shimmer
    still_frames: int  # how many are gathered into a still


QUALITIES = {
    quality.name: quality
    for quality in (
        Quality("low", 6, 2.5, 0.25, True, 192, 2.7, 22, 3, 3, 96, 0, 0, 1, False, 8),
        Quality("medium", 12, 3.5, 0.25, True, 384, 2.0, 48, 4, 4, 256, 10, 12, 2, True, 16),
        Quality("high", 20, 4.0, 0.25, False, 640, 2.0, 80, 5, 5, 384, 16, 20, 3, True, 24),
        Quality("ultra", 32, 5.0, 0.25, False, 1024, 1.0, 128, 6, 6, 512, 24, 32, 3, True, 32),
    )
}
