"""Every setting, tier and world, as whole pictures.

To renew the reference pictures, delete them and run these tests once.
"""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from noisescape.settings import SPECS, Settings, open_world
from noisescape.settings.model import is_preference
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.placement import start_camera
from noisescape.world.flight.viewpoint import opening_view

REFERENCES = Path(__file__).parent / "references"
TUNABLE = [name for name, spec in SPECS.items() if spec.step and not is_preference(name)]
NUMBERS = [name for name in TUNABLE if SPECS[name].high]

OPENING = opening_view(Settings())
CRATER = Camera((18_335.0, 2300.0, 39_300.0), 189.0, -25.0)
HIGH_UP = Camera((18_335.0, 9000.0, 33_237.0), 189.0, -35.0)
RANGE = Camera((-53_000.0, 4200.0, 30_000.0), 189.0, -50.0)
SKETCH = {"heightmap.file": str(Path(__file__).parents[2] / "examples" / "sketch.png")}
# What a setting needs before it can show.
NEEDS = {
    "weather.mist_depth": {"changes": {"weather.mist": True}},
    "plume.embers": {"camera": CRATER},
    "drainage": {"changes": {"terrain.base": "drainage", "sky.distance": 10_000}, "camera": RANGE},
    "drainage.plains": {
        "changes": {"terrain.base": "drainage", "terrain.island": 2000},
        "camera": Camera((0.0, 600.0, 1200.0), 0.0, -25.0),
    },
    "heightmap": {"changes": SKETCH, "camera": Camera((0.0, 2000.0, 14_000.0), 0.0, -10.0)},
    "heightmap.detail": {"changes": SKETCH, "camera": Camera((0.0, 1500.0, 1500.0), 0.0, -30.0)},
    "rivers": {"camera": HIGH_UP},
    "forest": {"tier": "medium", "camera": Camera((19_900.0, 330.0, 36_500.0), 150.0, -25.0)},
    "forest.boulders": {
        "tier": "medium",
        "camera": Camera((17_021.0, 960.0, 39_194.0), 90.0, -40.0),
    },
    "forest.outcrops": {
        "tier": "medium",
        "camera": Camera((17_021.0, 960.0, 39_194.0), 90.0, -10.0),
    },
    "forest.grass": {
        "tier": "medium",
        "camera": keep_clear(Settings(), Camera((19_900.0, 0.0, 36_500.0), 150.0, -25.0)),
    },
    "caves": {"changes": {"caves.enabled": True}},
}


def scene_for(name):
    options = dict(NEEDS.get(name) or NEEDS.get(name.partition(".")[0], {}))
    changes = options.pop("changes", {})
    if "caves.enabled" in changes:
        options["camera"] = opening_view(Settings().changed(changes))
    return changes, options | {"time": 20.0, "size": (96, 54), "still_frames": 2, "horizon_map": 64}


@pytest.fixture(scope="module")
def untouched():
    """The picture of each scene before any setting is stepped, drawn once for all that share it."""
    return {}


@pytest.mark.parametrize("name", TUNABLE)
def test_every_tunable_setting_changes_the_picture(still, untouched, name):
    changes, options = scene_for(name)
    before, spec = Settings().changed(changes), SPECS[name]
    steps = 1 if not spec.high else 3 if before.get(name) < (spec.low + spec.high) / 2 else -3
    steps = -7 if name == "terrain.octaves" else steps  # the finest are smaller than these pixels
    changed = changes | {name: before.stepped(name, steps).get(name)}
    picture, scene = still(changed, **options), repr((changes, options))
    if scene not in untouched:
        untouched[scene] = still(changes, **options)
    assert np.abs(picture - untouched[scene]).max() > 3


@pytest.mark.parametrize("key", ["grass", "rock", "water", "shallows", "lava", "air"])
def test_a_colour_of_ones_own_shows_and_keeps_the_light_finite(renderer, still, key):
    magenta, green = (still({f"palette.{key}": each}, hdr=True) for each in ("#ff00ff", "#00ff00"))
    assert np.isfinite(renderer.read_light()).all()
    assert ((green - magenta) @ (-0.5, 1, -0.5)).max() > 30


def test_a_still_does_not_depend_on_what_was_drawn_before(still):
    """Or the test above could take the traces of another picture for a setting's effect."""
    changes, options = scene_for("seed")
    first = still(changes, **options)
    still({"seed": 5, "sky.hour": 9}, CRATER, time=3.0, size=options["size"], tier="medium")
    assert np.abs(still(changes, **options) - first).max() <= 1


@pytest.mark.parametrize("name", NUMBERS)
def test_light_is_finite_at_both_ends_of_every_range(renderer, still, name):
    changes, options = scene_for(name)
    for end in (SPECS[name].low, SPECS[name].high):
        extreme = changes | {name: end}
        camera = keep_clear(Settings().changed(extreme), options.get("camera", OPENING))
        still(extreme, **(options | {"camera": camera, "hdr": True}))
        assert np.isfinite(renderer.read_light()).all()


@pytest.mark.parametrize("tier", ["low", "high"])
@pytest.mark.parametrize(
    ("height", "pitch"), [(0, 0), (0, 90), (2300, 0), (3000, 0), (20_000, -90), (20_000, 0)]
)
def test_light_is_finite_from_awkward_places(renderer, still, height, pitch, tier):
    camera = keep_clear(Settings(), Camera((18_335.0, height, 33_237.0), 270.0, pitch))
    still({"sky.hour": 18}, camera, size=(33, 33), tier=tier, hdr=True)
    assert np.isfinite(renderer.read_light()).all()


def blurred(picture):
    return picture.reshape(18, 4, 32, 4, 3).mean(axis=(1, 3))


def test_all_tiers_show_the_same_world(still):
    ultra = blurred(still(tier="ultra"))
    for tier in ("low", "medium", "high"):
        assert np.abs(blurred(still(tier=tier)) - ultra).mean() < 10
    assert np.abs(blurred(still({"seed": 1})) - ultra).mean() > 20


@pytest.mark.parametrize("world", ["volcano", "alpine", "islands", "desert", "arctic", "alien"])
def test_worlds_look_like_their_reference_pictures(still, world):
    setup = open_world(world, Settings())
    camera = start_camera(setup.settings, setup.vantage)
    picture = still(setup.settings.differences(Settings()), camera, setup.vantage.time)
    path = REFERENCES / f"{world}.png"
    if not path.exists():
        REFERENCES.mkdir(exist_ok=True)
        Image.fromarray(picture.astype(np.uint8)).save(path, optimize=True)
        pytest.fail(f"made {path.name}: look at it, and run again")
    assert np.abs(blurred(picture) - blurred(np.asarray(Image.open(path), float))).mean() < 2
