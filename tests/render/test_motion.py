"""The live picture, frame after frame: at rest, on approach, in a turn and after a key."""

from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from scenes import CLEAR, drawn_ground
from scipy import ndimage

from noisescape import load_world
from noisescape.render.renderer import Renderer
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.placement import start_camera
from noisescape.world.flight.viewpoint import opening_view
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES
from probes import depths_of

SIZE = (320, 180)
OPENING = opening_view(Settings())
NOON = Settings().changed({"sky.hour": 14})


class Flight:
    """Frames as the window draws them, from a renderer with no past."""

    def __init__(self, shared, tier="low", scale=None, size=SIZE):
        self.renderer = Renderer(shared.device.ctx, device=shared.device)
        self.planner, self.size = FramePlanner(), size
        self.quality = replace(QUALITIES[tier], horizon_map=192)
        self.scale = scale or self.quality.render_scale

    def draw(self, settings, camera, time=0.0):
        self.frame = self.planner.plan(
            settings, camera, time, self.size, self.quality, scale=self.scale
        )
        self.renderer.draw(self.frame)
        shown = Image.fromarray(self.renderer.read()).resize(self.size, Image.Resampling.BILINEAR)
        return np.asarray(shown, float)

    def still(self, view="shaded"):
        self.renderer.settle(replace(self.frame, size=self.size, view=view))
        return self.renderer.read().astype(float)


def detail(picture):
    """How far each pixel is from the mean of its neighbours."""
    grey = picture.mean(axis=2)
    return np.abs(grey - ndimage.uniform_filter(grey, 3))


@pytest.mark.parametrize(("tier", "height"), [("low", 12_000), ("low", 800), ("medium", 12_000)])
def test_hardly_a_pixel_flickers_at_rest(renderer, tier, height):
    flight, camera = Flight(renderer, tier), Camera((32_430.0, height, 18_237.0), 180.0, -12.0)
    frames = [flight.draw(NOON, camera) for _ in range(38)][30:]
    assert (np.ptp(frames, axis=0).max(axis=2) > 16).mean() < 0.01


def test_a_jagged_skyline_holds_still_at_rest(renderer):
    setup = load_world("alien").setup
    flight, camera = Flight(renderer), start_camera(setup.settings, setup.vantage)
    frames = [flight.draw(setup.settings, camera) for _ in range(38)][30:]
    assert (np.ptp(frames, axis=0).max(axis=2) > 16).mean() < 0.01


def test_a_second_at_rest_sharpens_the_picture_to_a_still_while_lava_flows(renderer):
    flight, settings = Flight(renderer, scale=0.4), Settings()
    for step in range(12):
        flying = flight.draw(settings, replace(OPENING, yaw=OPENING.yaw + 0.1 * (step - 11)))
    rested = [flight.draw(settings, OPENING, step / 60) for step in range(60)]
    still = flight.still()
    assert np.abs(rested[-1] - still).mean() < min(2.5, 0.7 * np.abs(flying - still).mean())
    assert detail(rested[-1]).mean() > 0.8 * detail(still).mean() > detail(flying).mean()

    crater = Camera((18_335.0, 2100.0, 39_900.0), 189.0, -60.0)
    frames = [flight.draw(settings.changed(CLEAR), crater, step / 6) for step in range(45)]
    lava = flight.still("mask")[..., 0] > 0
    assert np.abs(frames[-1] - frames[-10])[lava].mean() > 4


def test_detail_never_drops_on_approach(renderer):
    flight, settings = Flight(renderer), Settings().changed(CLEAR | {"sky.hour": 16.5})
    levels, patches = [], []
    for step in range(60):  # at 600 m/s, so that many chunks split
        camera = Camera((14_943.0, 2700.0, 54_500.0 - 10.0 * step), 0.0, -14.0)
        picture = flight.draw(settings, camera)
        patches.append(detail(picture)[90:].reshape(3, 30, 8, 40).mean(axis=(1, 3)))
        levels.append(flight.frame.chunks.index.tobytes())
    assert len(set(levels)) > 3
    patches = np.array(patches[12:])
    assert ((patches[2:] + 0.1) / (patches[:-2] + 0.1)).min() > 0.8


@pytest.mark.parametrize("tier", ["low", "medium"])
def test_a_ridge_leaves_no_ghost_in_a_fast_turn(renderer, tier, monkeypatch):
    monkeypatch.setattr("noisescape.render.adaptation.stops_for", lambda _: 0.0)  # one exposure
    flight, settings = Flight(renderer, tier), Settings().changed(CLEAR | {"clouds.cirrus": 0})
    for step in range(14):  # 180 degrees and 1,800 m a second
        camera = Camera((18_000.0 + 30.0 * step, 900.0, 37_500.0), 145.0 + 3.0 * step, 8.0)
        turning = flight.draw(settings, camera)
    # Low's skyline is as fine as the scene is drawn, so the frame's is not quite the still's.
    ground = Image.fromarray(drawn_ground(flight.renderer)).resize(SIZE, Image.Resampling.NEAREST)
    sky = (flight.still("mask").sum(axis=2) == 0) & ~np.asarray(ground)
    beside = ndimage.binary_erosion(sky, iterations=4) & ~ndimage.binary_erosion(
        sky, iterations=14, border_value=1
    )
    error = (turning - flight.still())[beside]
    assert beside.sum() > 1500
    assert np.abs(error - np.median(error, axis=0)).max() < 12


def test_a_skyline_has_no_stair_steps_in_flight(renderer):
    settings = Settings().changed(CLEAR | {"sky.haze": 0, "terrain.octaves": 2, "lava.amount": 0})
    flight = Flight(renderer)

    def roughness(picture):
        """Of the skyline's height, which each column's share of sky gives to a part of a pixel."""
        columns = np.arange(20, 95)
        rows = np.argmax(land[:, columns], axis=0)
        blue = picture[rows + np.arange(-4, 5)[:, None], columns, 2]
        heights = rows + ((blue - blue[-1]) / (blue[0] - blue[-1])).sum(axis=0)
        return np.median(np.abs(np.diff(heights, 2)))

    for step in range(20):
        flying = flight.draw(settings, Camera((18_335.0, 900.0, 37_000.0 + step), 189.0, 8.0))
    mask = flight.still("mask")
    land = mask.sum(axis=2) > 0
    assert roughness(flying) < 0.2 < roughness(np.where(land[..., None], 0.0, flying + 1.0))


@pytest.mark.parametrize("tier", ["low", "medium"])
def test_the_ground_stays_sharp_after_a_key(renderer, tier):
    flight, before = Flight(renderer, tier), NOON.changed(CLEAR)
    camera = Camera((14_943.0, 2700.0, 54_500.0), 0.0, -35.0)
    sharp = detail([flight.draw(before, camera) for _ in range(14)][-1]).mean()
    after = before.stepped("terrain.persistence", 1)
    assert min(detail(flight.draw(after, camera)).mean() for _ in range(14)) > 0.85 * sharp


def test_a_reflection_is_as_smooth_in_a_turn_as_in_a_still(renderer):
    flight, settings = Flight(renderer, "medium"), Settings().changed(CLEAR | {"water.waves": 0})
    for step in range(13):
        turning = flight.draw(settings, Camera((18_335.0, 60.0, 31_000.0), 169.0 + 1.25 * step))
    sea = np.s_[98:150, 20:-20]
    assert detail(turning)[sea].mean() < 1.15 * detail(flight.still())[sea].mean()


def test_clouds_at_rest_do_not_show_the_pixels_that_were_drawn(renderer):
    flight, upward = Flight(renderer, scale=0.25), replace(OPENING, yaw=110.0, pitch=30.0)
    grey = [flight.draw(NOON, upward) for _ in range(50)][-1].mean(axis=2)
    steps = np.abs(np.diff(grey, axis=1))[:, :316].reshape(-1, 4).mean(axis=0)
    assert steps.max() < 1.3 * steps.min()


def test_clouds_reach_a_ridge_that_is_sliding_off_them(renderer, monkeypatch):
    """Their rays stop at the last frame's ground, which must leave no clear band beside it."""
    monkeypatch.setattr("noisescape.render.adaptation.stops_for", lambda _: 0.0)
    overcast = NOON.changed({"clouds.coverage": 1, "clouds.altitude": 3000, "plume.smoke": 0})
    flight = Flight(renderer, "medium")
    for step in range(4):
        flight.draw(overcast, Camera((16_900.0 + 600.0 * step, 900.0, 37_500.0), 189.0, 7.0))
    depths = depths_of(flight.renderer)
    marched = flight.renderer.device.targets["marched clouds"].read()[..., 3].astype(float)
    opacity = np.asarray(Image.fromarray(marched).resize(depths.shape[::-1], Image.NEAREST))
    rows = len(depths) // 2
    open_sky = ndimage.binary_erosion(depths == 0, iterations=3)[:rows]
    assert (depths[:rows] != 0).mean() > 0.1
    assert opacity[:rows][open_sky].min() > 0.5
