"""Makes the files in this folder: `python tests/settings/format_1/make.py`.

They stand for the worlds that people have saved. Once a release has written format 1, a change that
fails their test needs a new format number, and not a new run of this script.
"""

from pathlib import Path

import numpy as np

import noisescape
from noisescape.tools.placement import start_camera
from noisescape.tools.shot import save_still

FOLDER = Path(__file__).parent
POINTS_PER_SPREAD = 16
SPREADS_M = (300.0, 10_000.0, 200_000.0, 1e9)
TUNED = {
    "terrain.basis": "simplex",
    "terrain.fractal": "ridged",
    "terrain.octaves": 9,
    "terrain.lacunarity": 2.2,
    "terrain.warp": 0.8,
    "view.at": (-2.5e6, 3000.0, 7.5e5),
    "view.look": (120.0, -15.0),
    "view.time": 90.0,
}


def save_heights(name: str) -> None:
    """At points round the file's camera, from next door to the ends of the world."""
    world = noisescape.load_world(FOLDER / name)
    centre = start_camera(world.settings, world.setup.vantage).position[::2]
    spreads = np.repeat(SPREADS_M, POINTS_PER_SPREAD)[:, None]
    x, z = np.rint(centre + spreads * np.random.default_rng(1).uniform(-1, 1, (len(spreads), 2))).T
    rows = np.c_[x, z, world.heights(x, z)]
    np.savetxt(FOLDER / f"{name}.csv", rows, "%d,%d,%.3f", header="x,z,height (metres)")


if __name__ == "__main__":
    (FOLDER / "world.toml").unlink(missing_ok=True)
    noisescape.load_world(seed="vall\u00e9e").changed(TUNED).save(FOLDER / "world.toml")
    default = noisescape.load_world().changed({"display.quality": "low"})
    save_still(FOLDER / "screenshot.png", default.setup, (96, 54), "shaded")
    for name in ("world.toml", "screenshot.png"):
        save_heights(name)
