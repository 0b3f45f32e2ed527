"""How like ultra each tier looks in flight: `python benchmarks/tier_ssim.py`.

Every tier flies the same short clips of the tour at 60 frames a second, and the last frame of each
clip is compared with ultra's. So ghosting and the noise of half-updated clouds count, which stills
would hide. The measure is SSIM (Wang et al. 2004) on luma, with that paper's Gaussian window.
"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image
from skimage.metrics import structural_similarity

from noisescape import NoisescapeError, Scene, World, load_world
from noisescape.progress import progress_bar
from noisescape.tools.offscreen import drawing, renderer_name
from noisescape.tools.options import bounded, frame_count, picture_size
from noisescape.tools.touring import STEP_S, draw_from, tour_of
from noisescape.world.quality import QUALITIES, Quality, Size

REFERENCE = "ultra"
CLIP_SPACING_S = 20.0
MAX_CLIPS = 100
WINDOW_SIGMA_PIXELS = 1.5


def end_of_clip(
    world: World, size: Size, quality: Quality, start_s: float, frames: int
) -> Image.Image:
    """The last frame of a clip that starts with its shadows baked, as they are in mid-flight."""
    tour, quality = tour_of(world.setup), replace(quality, still_frames=1)
    with drawing() as ctx, Scene(world, ctx, quality, background=False) as scene:
        for index in range(frames + 1):
            seconds = start_s + index * STEP_S
            draw_from(scene, tour.camera(seconds), world.setup.vantage.time + seconds, size)
            if index == 0:
                scene.renderer.settle(scene.frame)
        return Image.fromarray(scene.picture())


def ssim(picture: Image.Image, reference: Image.Image) -> float:
    return structural_similarity(
        np.asarray(picture.convert("L")),
        np.asarray(reference.convert("L")),
        gaussian_weights=True,
        sigma=WINDOW_SIGMA_PIXELS,
        use_sample_covariance=False,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--world")
    parser.add_argument("--seed")
    parser.add_argument("--size", default="640x360")
    parser.add_argument("--clips", default=4, help=f"one every {CLIP_SPACING_S:g} s of the tour")
    parser.add_argument("--frames", default=24, help="in each clip")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="save the compared frames")
    arguments = parser.parse_args()
    world = load_world(arguments.world, arguments.seed)
    size = picture_size(arguments.size)
    clips = int(bounded("clips", arguments.clips, 1, MAX_CLIPS))
    frames = frame_count(arguments.frames)

    scores: dict[str, list[float]] = {name: [] for name in QUALITIES if name != REFERENCE}
    with progress_bar("Flying") as report:
        for clip in range(clips):
            pictures = {
                name: end_of_clip(world, size, quality, clip * CLIP_SPACING_S, frames)
                for name, quality in QUALITIES.items()
            }
            for name, row in scores.items():
                row.append(ssim(pictures[name], pictures[REFERENCE]))
            if arguments.keep:
                arguments.keep.mkdir(parents=True, exist_ok=True)
                for name, picture in pictures.items():
                    picture.save(arguments.keep / f"{clip}-{name}.png")
            report(clip + 1, clips)

    print(f"{renderer_name()}, {size[0]}x{size[1]}, {clips} clips of {frames} frames")
    print(f"{'SSIM':8}{'mean':>7}   by clip")
    for name, row in scores.items():
        print(f"{name:8}{np.mean(row):7.3f}   " + " ".join(f"{score:.3f}" for score in row))


if __name__ == "__main__":
    try:
        main()
    except NoisescapeError as error:
        sys.exit(str(error))
