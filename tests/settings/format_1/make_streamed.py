"""Makes streamed.jsonl, flight.toml, flight.csv and maps.npz, beside this script.

They were made by commit e2f935f, whose ground is released. A change that fails their test needs a
new setting or a new format, and not a new run.
"""

import json
import tempfile
from pathlib import Path

import numpy as np

import noisescape
from noisescape.tools.touring import flight_path
from noisescape.world.flight.placement import start_camera

FOLDER = Path(__file__).parent
SKETCH = {"heightmap.file": "examples/sketch.png"}  # from the top of the repository
CASES = {  # a named world, changes to it, and metres round the opening view that are sampled
    "highlands": ("highlands", {}, 1500.0),
    "canyon": ("canyon", {}, 1500.0),
    "fjords": ("fjords", {}, 1500.0),
    "heightmap": (None, SKETCH, 12_000.0),
    "carved": (None, SKETCH | {"terrain.base": "drainage"}, 12_000.0),
    "island": (None, {"terrain.island": 9000}, 6000.0),
    "carved island": (None, {"terrain.island": 9000, "terrain.base": "drainage"}, 6000.0),
}
POINTS = 48
VIEWPOINTS = [
    [18_342, 700, 33_237, 189, -4],
    [17_000, 900, 37_000, 120, -10],
    [21e3, 0, 41e3, 0, 5],
]
FLIGHT_MOMENTS = 25
MAPPED = {"volcano": (18e3, 0, 38e3), "desert": (32e3, 0, 2e3), "alpine": (-37e3, 0, 0)}


def save_heights():
    rows = []
    for case, (name, changes, spread) in CASES.items():
        world = noisescape.load_world(name).changed(changes)
        camera = start_camera(world.settings, world.setup.vantage)
        centre = camera.position[::2] if name else (0.0, 0.0)
        x, z = np.rint(centre + spread * np.random.default_rng(1).uniform(-1, 1, (POINTS, 2))).T
        row = {"case": case, "world": name, "changes": changes, "x": x.tolist(), "z": z.tolist()}
        row["view"] = [*camera.position, camera.yaw, camera.pitch]
        row["heights"] = world.heights(x, z).round(3).tolist()
        rows.append(json.dumps(row, separators=(",", ":")))
    (FOLDER / "streamed.jsonl").write_text("\n".join(rows) + "\n")


def save_flight():
    world = noisescape.load_world().changed({"flight.viewpoints": VIEWPOINTS})
    world.save(FOLDER / "flight.toml")
    path = flight_path(FOLDER / "flight.toml", world.settings)
    moments = np.linspace(0.0, path.usual_seconds, FLIGHT_MOMENTS)
    cameras = map(path.lasting(path.usual_seconds), moments)
    rows = [(t, *c.position, c.yaw, c.pitch) for t, c in zip(moments, cameras, strict=True)]
    np.savetxt(FOLDER / "flight.csv", rows, "%.6f", ",", header="seconds,x,y,z,yaw,pitch")


def maps_of(name, folder):
    """A world's biome numbers, and the weights of its eight splat layers."""
    for kind in ("biome", "splat"):
        path = Path(folder) / f"{kind}.npy"
        noisescape.load_world(name).export(
            path, at=MAPPED[name], extent=24_000, resolution=33, map=kind
        )
        yield f"{name} {kind}", np.load(path)


if __name__ == "__main__":
    save_heights()
    save_flight()
    with tempfile.TemporaryDirectory() as folder:
        maps = {key: values for name in MAPPED for key, values in maps_of(name, folder)}
    np.savez_compressed(FOLDER / "maps.npz", **{k: v.astype("f2") for k, v in maps.items()})
