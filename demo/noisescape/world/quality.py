"""The quality tiers. All show the same world, and differ in how finely they sample it."""

from dataclasses import dataclass

Size = tuple[int, int]  # width and height in pixels

FINEST_CELL_M = 0.25


@dataclass(frozen=True)
class Quality:
    """How much work each part of a frame may do."""

    name: str
    grid: int  # cells along a chunk's side
    split: float  # a chunk splits when the camera is nearer than this many of its sides
    tiled: bool  # keep the ground's shading in tiles, rather than work it out in every pixel
    light_map: int  # texels along one cascade of shadow and occlusion
    cloud_divisor: float  # picture size over that of the clouds
    cloud_steps: int
    cloud_octaves: int
    cloud_light_steps: int
    cloud_shadow_map: int
    shaft_steps: int
    mirror_divisor: float  # picture size over that of what water mirrors
    reflection_steps: int  # 0 reflects sky and clouds, but not land
    surface_detail: int  # 1 to 3: layers of waves, lava crust and rock
    hdr: bool  # keep light unclipped until the end, for bloom and heat shimmer
    temporal: bool  # anti-alias over frames
    still_frames: int  # how many are gathered into a still


QUALITIES = {
    "low": Quality(
        "low",
        grid=6,
        split=2.5,
        tiled=True,
        light_map=192,
        cloud_divisor=2.7,
        cloud_steps=22,
        cloud_octaves=3,
        cloud_light_steps=3,
        cloud_shadow_map=96,
        shaft_steps=0,
        mirror_divisor=5.0,
        reflection_steps=0,
        surface_detail=1,
        hdr=False,
        temporal=False,
        still_frames=8,
    ),
    "medium": Quality(
        "medium",
        grid=8,
        split=3.5,
        tiled=True,
        light_map=384,
        cloud_divisor=2.6,
        cloud_steps=40,
        cloud_octaves=4,
        cloud_light_steps=4,
        cloud_shadow_map=192,
        shaft_steps=8,
        mirror_divisor=3.6,
        reflection_steps=8,
        surface_detail=2,
        hdr=True,
        temporal=True,
        still_frames=16,
    ),
    "high": Quality(
        "high",
        grid=14,
        split=4.0,
        tiled=False,
        light_map=640,
        cloud_divisor=2.2,
        cloud_steps=56,
        cloud_octaves=5,
        cloud_light_steps=5,
        cloud_shadow_map=320,
        shaft_steps=14,
        mirror_divisor=2.8,
        reflection_steps=12,
        surface_detail=3,
        hdr=True,
        temporal=True,
        still_frames=24,
    ),
    "ultra": Quality(
        "ultra",
        grid=32,
        split=5.0,
        tiled=False,
        light_map=1024,
        cloud_divisor=1.0,
        cloud_steps=128,
        cloud_octaves=6,
        cloud_light_steps=6,
        cloud_shadow_map=512,
        shaft_steps=24,
        mirror_divisor=1.0,
        reflection_steps=28,
        surface_detail=3,
        hdr=True,
        temporal=True,
        still_frames=32,
    ),
}
