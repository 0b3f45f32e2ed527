"""Makes the files in this folder: `python tests/settings/format_1/make.py`.

They stand for the worlds that people have saved, and were made by commit 29ed5f5, which released
format 1. A change that fails their test needs a new setting or a new format, and not a new run.
"""

import json
from pathlib import Path

import numpy as np

import noisescape
from noisescape.settings import is_preference
from noisescape.settings.schema import BASES, FRACTALS
from noisescape.tools.shot import save_still
from noisescape.world.caves.field import CaveField
from noisescape.world.flight.placement import start_camera

FOLDER = Path(__file__).parent
POINTS_PER_SPREAD = 16
SPREADS_M = (300.0, 10_000.0, 200_000.0, 1e9)
SEEDS = (0, 1, 9041, 2**32 - 1, -5, 10**30, "my valley", "my\u00a0valley", "\u5c71")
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


def save_worlds() -> None:
    """The view, settings and heights of each named world, some seeds, each basis and fractal."""
    cases = [(name, {}) for name in noisescape.world_names()]
    cases += [(None, {"seed": seed}) for seed in SEEDS]
    cases += [("alpine", {"seed": 7}), ("desert", {"rivers.enabled": False})]
    cases += [(None, {"terrain.basis": basis}) for basis in BASES]
    cases += [(None, {"terrain.fractal": fractal}) for fractal in FRACTALS]
    rows = []
    for name, changes in cases:
        world = noisescape.load_world(name).changed(changes)
        camera = start_camera(world.settings, world.setup.vantage)
        spreads = np.repeat(SPREADS_M, POINTS_PER_SPREAD // 2)[:, None]
        scatter = spreads * np.random.default_rng(1).uniform(-1, 1, (len(spreads), 2))
        x, z = np.rint(camera.position[::2] + scatter).T
        row = {"world": name, "changes": changes, "x": x.tolist(), "z": z.tolist()}
        row["view"] = [*camera.position, camera.yaw, camera.pitch]
        if world.settings.caves.enabled:
            points = np.c_[x, np.full_like(x, camera.position[1]), z]
            row["openness"] = CaveField.of(world.settings).openness(points).round(3).tolist()
        else:
            row["heights"] = world.heights(x, z).round(3).tolist()
        if not changes:
            row["settings"] = {k: v for k, v in world.settings.items() if not is_preference(k)}
        rows.append(json.dumps(row, separators=(",", ":")))
    (FOLDER / "worlds.jsonl").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    (FOLDER / "world.toml").unlink(missing_ok=True)
    noisescape.load_world(seed="vall\u00e9e").changed(TUNED).save(FOLDER / "world.toml")
    default = noisescape.load_world().changed({"display.quality": "low"})
    save_still(FOLDER / "screenshot.png", default.setup, (96, 54), "shaded")
    for name in ("world.toml", "screenshot.png"):
        save_heights(name)
    save_worlds()
