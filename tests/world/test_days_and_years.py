"""The sun's path, the seasons, and the times of lightning."""

import numpy as np
import pytest

from noisescape import load_world
from noisescape.settings import Settings
from noisescape.world.sky.daylight import daylight
from noisescape.world.sky.lightning import flash_at
from noisescape.world.sky.seasons import season_of


@pytest.mark.parametrize(("azimuth", "dawn"), [(0, (1, 0, 0)), (90, (0, 0, 1)), (270, (0, 0, -1))])
def test_the_azimuth_turns_the_dawn_clockwise(azimuth, dawn):
    world = load_world().changed({"sky.hour": 6, "sky.azimuth": azimuth})
    assert world.sun == pytest.approx(dawn, abs=1e-9)


def test_a_running_day_is_a_later_hour():
    running = Settings().changed({"sky.hour": 23, "sky.speed": 12}).sky
    assert daylight(running, 45.0) == daylight(Settings().changed({"sky.hour": 8}).sky)


def test_the_default_season_changes_nothing_and_the_year_joins_up():
    def season(**climate):
        return season_of(
            Settings().changed({f"climate.{k}": v for k, v in climate.items()}).climate
        )

    assert season() == (0, 0, 0, 0) == season(season=0, temperature=30)
    assert season(season=0) == pytest.approx(season(season=1))
    assert season(season=0.78).turning > 0.8 > 0.1 > season(season=0.78).baring


def test_lightning_stands_under_towers_and_never_flashes_three_times_in_a_second():
    world, times = load_world("storm"), np.arange(0.0, 90.0, 0.02)
    flashes = [flash_at(world.settings, 0.0, 0.0, time) for time in times]
    brightness = np.array([each.brightness if each else 0.0 for each in flashes])
    strokes = np.flatnonzero(np.diff(brightness) > 0.2) + 1
    assert len(strokes) > 20 and (times[strokes[2:]] - times[strokes[:-2]]).min() >= 0.98
    assert all(world.cloud(*flashes[each].position, times[each]) > 0 for each in strokes)
    for calm in ({"clouds.type": 0.5}, {"weather.precipitation": 0}, {"clouds.coverage": 0}):
        settings = world.changed(calm).settings
        assert not any(flash_at(settings, 0.0, 0.0, time) for time in times[strokes])
