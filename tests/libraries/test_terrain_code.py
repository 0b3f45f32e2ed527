"""`noisescape glsl terrain` against the NumPy twin."""

import re

import numpy as np
import pytest

from noisescape import load_world
from noisescape.cli import main
from noisescape.settings import Sources
from noisescape.tools.glsl.printing import glsl_text
from noisescape.viewer import actions
from noisescape.viewer.session import Session
from noisescape.world.flight.camera import Camera

TUNED = {"seed": "vall\u00e9e", "terrain.basis": "simplex", "terrain.fractal": "ridged"}


@pytest.mark.parametrize(
    ("name", "changes"),
    [("volcano", {}), ("desert", {}), ("islands", {}), ("alien", {}), (None, TUNED)],
)
def test_the_printed_height_holds_at_20_km_and_as_far_as_its_header_says(run, name, changes):
    world, random = load_world(name).changed(changes), np.random.default_rng(1)
    header = " ".join(glsl_text(["terrain"], world.setup)[:700].replace("//", "").split())
    reach_km = int(re.search(r"up to (\d+) km", header)[1])
    assert reach_km >= 20
    radii = 1000 * np.repeat([20, reach_km], 10_000) * np.sqrt(random.random(20_000))
    points = (radii * np.exp(2j * np.pi * random.random(20_000))).astype(np.complex64)
    body = "result = vec4(terrainHeight(a.xy));"
    found = run("terrain", body, np.c_[points.real, points.imag], setup=world.setup)[:, 0]
    off = np.abs(found - world.heights(points.real, points.imag)) > 0.5
    assert off.sum() <= (10 if "sheer step" in header else 0)
    # Those few must be the ground's own steps: its height a hand's breadth away is the one found.
    ring = points[off, None] + 0.1 * np.exp(2j * np.pi * np.arange(16) / 16)
    beside = world.heights(ring.real, ring.imag)
    assert (np.abs(beside - found[off, None]).min(axis=1) < 0.5).all()


def test_the_key_saves_what_the_command_prints(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    flags = ["--world=alpine", "--seed=7", "--set=terrain.warp=0.8"]
    assert main(["glsl", "terrain", *flags]) == 0
    settings = load_world("alpine", 7).changed({"terrain.warp": 0.8}).settings
    actions.perform(Session(settings, Camera((0.0, 9000.0, 0.0)), Sources()), "save_glsl")
    (saved,) = tmp_path.iterdir()
    assert saved.read_text().strip() == capsys.readouterr().out.strip()
    assert "terrainWarp = 0.8;" in saved.read_text()


def test_a_stored_binding_of_that_key_still_loads_and_keeps_it():
    keys = load_world().changed({"keys.tour": "F6"}).settings.keys
    assert (keys.label("tour"), keys.label("save_glsl")) == ("F6", "(no key)")
