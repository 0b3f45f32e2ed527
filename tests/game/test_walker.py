"""The walker, against the world's own heights and plants."""

import math

import numpy as np
import pytest

from noisescape import load_world
from noisescape.game import walker
from noisescape.game.motion import GRAVITY, STEP_S, Pose
from noisescape.game.surveyor import Surveyor
from noisescape.game.walker import Stride, Walking

WOOD = -10_700.0, -7000.0


@pytest.fixture(scope="module")
def highlands():
    return load_world("highlands")


def standing(world, x, z, yaw=0.0):
    game = Walking(Surveyor(world), Pose(x, 5000.0, z, yaw), 0.0)
    game.advance(0.1, Stride())
    return game


def check_path(world, path):
    x, y, z = np.transpose(path)
    land = world.sample(x, z)
    assert (y > land.height - 0.25).all()
    plants = world.plants(x.mean(), z.mean(), 2 * max(np.ptp(x), np.ptp(z)) + 20)
    trunks = np.isin(plants.kinds, ["conifer", "broadleaf"])
    gaps = np.linalg.norm(plants.points[trunks, None, ::2] - np.stack([x, z], 1), axis=-1)
    gaps -= 0.016 * plants.heights[trunks, None]  # the drawn radius
    assert gaps.min(initial=9) > 0.4
    return (gaps < 0.7).any(axis=1).sum()


def test_a_long_random_walk_never_falls_through_sticks_or_enters_a_trunk(highlands):
    rng, game, brushed = np.random.default_rng(0), standing(highlands, *WOOD), 0
    keys = [{}, {"terrain.persistence": 0.55}, {"forest.height": 34}, {"terrain.persistence": 0.4}]
    for changes in keys:
        game.surveyor.world = world = highlands.changed(changes)
        path = []
        for _ in range(10):
            start, furthest = game.feet.at[::2], 0.0
            for _ in range(8):
                game.feet = game.feet._replace(yaw=rng.uniform(0, 360))
                stride = Stride(1.0, rng.choice([-1, 0, 1]), *(rng.random(2) < (0.7, 0.2)))
                for _ in range(20):
                    game.advance(0.05, stride)
                    path.append(game.feet.at)
                    furthest = max(furthest, math.dist(start, game.feet.at[::2]))
            assert furthest > 3
        brushed += check_path(world, path)
    assert brushed > 10


def test_a_jump_follows_gravity_and_running_is_faster(highlands):
    game = standing(highlands, *WOOD)
    ground, heights = game.feet.y, []
    for step in range(80):
        game.advance(STEP_S, Stride(jump=step == 0))
        heights.append(game.feet.y - ground)
    assert max(heights) == pytest.approx(walker.JUMP_M_PER_S**2 / (2 * GRAVITY), rel=0.05)
    assert heights[-1] == 0
    speeds = [game.advance(1, Stride(1, run=run)) or game.speed for run in (False, True)]
    assert speeds == pytest.approx([walker.WALKING_M_PER_S, walker.RUNNING_M_PER_S], rel=0.01)


def test_one_wades_into_a_lake_more_and_more_slowly_and_then_swims(highlands):
    lake = highlands.lakes(-11_000, -8000, 2000)[0]
    x, z = lake.outline[lake.outline[:, 0].argmin()]
    game = standing(highlands, x - 1, z, yaw=90)
    game.advance(25, Stride(1))
    assert game.speed < 0.5 * walker.WALKING_M_PER_S
    assert lake.level < game.eye.y < lake.level + 0.6


def test_a_cliff_stops_a_walker():
    world = load_world("canyon").changed({"forest.trees": 0, "forest.boulders": 0})
    x, z = np.random.default_rng(0).uniform(-500, 500, (2, 3000)) + np.array([[-59_750], [-32_250]])
    land = world.sample(x, z)
    at = land.normal[:, 1].argmin()
    east, up, south = land.normal[at]
    assert up < 0.35
    game = standing(world, x[at], z[at], math.degrees(math.atan2(-east, south)))
    game.advance(1, Stride(1, run=True))
    assert game.feet.y < land.height[at] + 2
    game.advance(4, Stride(-1))
    assert game.feet.y < land.height[at] - 8
