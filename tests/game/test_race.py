"""Courses, races and best times."""

import json
import math
import shlex

import numpy as np
import pytest

from noisescape import NoisescapeError, load_world
from noisescape.cli import main
from noisescape.game import records, sound
from noisescape.game.autopilot import autopilot, fly_course
from noisescape.game.birds import Birds
from noisescape.game.glider import Stick
from noisescape.game.motion import Pose
from noisescape.game.race import CRASH_COST_S, Race
from noisescape.game.soaring import Soaring
from noisescape.game.surveyor import Surveyor


def racing(world, rings, passed=0, ghost=None, background=False):
    race = Race(rings, ghost)
    race.passed = passed
    game = Soaring(Surveyor(world, background), rings[0].pose, 0.0)
    game.start(race)
    return game


def test_the_command_needs_no_display_and_prints_one_that_gives_the_same_race(capsys, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    line = "glide --autopilot --json --world alpine --seed 4242 --at 5,9000,5 --time 99"
    assert main(line.split()) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["finished"] and result["crashes"] == 0
    assert result["rings"] == len(result["course"]) > 10
    assert 180 < result["seconds"] < 360
    words = shlex.split(result["command"])
    assert main([*words[words.index("glide") :], "--autopilot", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == result


def test_a_world_with_no_land_and_no_lift_has_a_course_that_only_goes_down():
    flat = {"water.level": 2000, "terrain.height": 0, "terrain.volcanoes": 0}
    result = fly_course(load_world().changed(flat | {"clouds.coverage": 0, "weather.wind": 0}))
    assert result["finished"]
    assert set(result["course"]) == {"descent"}


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("glide --autopilot --json --world caves", "no sky"),
        ("walk --world caves", "land world"),
        ("glide --json", "add --autopilot"),
    ],
)
def test_a_game_that_cannot_be_played_is_explained(line, told, caplog):
    assert main(line.split()) == 2
    assert told in caplog.text


def test_a_course_climbs_under_a_cloud_and_every_ring_is_clear_of_the_ground(volcano, rings):
    climb = rings[1]
    x, _, z = climb.centre(climb.time)
    y = volcano.settings.clouds.altitude + np.linspace(50, 600, 6)
    assert volcano.cloud(x, y, z, climb.time).any()
    assert {"climb", "lava"} <= {ring.sight for ring in rings}
    x, y, z = np.array([ring.pose.at for ring in rings[2:]]).T
    assert (y - volcano.sample(x, z).surface > rings[2].radius).all()


def test_the_same_inputs_give_the_same_flight_at_any_frame_rate(volcano, rings):
    ends = []
    for frames in ([1 / 30] * 600, [1 / 144] * 2880, [0.25, 0.003, 0.747] * 20):
        game = racing(volcano, rings)
        for seconds in frames:
            game.advance(seconds, lambda game: Stick(math.sin(game.time), math.cos(game.time) / 2))
        ends.append((game.glider, game.time))
    assert ends[0] == ends[1] == ends[2]
    assert ends[0][1] == pytest.approx(20)


def test_ground_that_comes_late_holds_the_clock_and_changes_nothing(volcano, rings):
    prompt, late = racing(volcano, rings, 3), racing(volcano, rings, 3, background=True)
    try:
        late.advance(1.0, autopilot)
        assert late.waiting and late.race.seconds == 0
        while late.race.seconds < 25:
            late.surveyor.prepare(late.jobs())
            late.advance(0.1, autopilot)
    finally:
        late.surveyor.close()
    prompt.advance(late.race.seconds, autopilot)
    assert prompt.glider == late.glider


def test_a_crash_costs_seconds_and_puts_one_back_at_the_last_ring(volcano, rings):
    game, steps = racing(volcano, rings, 6), 0
    while not game.race.crashes:
        game.advance(1 / 60, lambda _: Stick(pitch=-1))
        steps += 1
        assert game.height >= 0
    assert game.race.seconds == pytest.approx(steps / 60 + CRASH_COST_S)
    assert game.glider.pose.at == rings[game.race.passed].pose.at
    game.advance(30, autopilot)
    assert game.race.passed > 6 and game.race.crashes == 1


def test_ground_that_a_key_raises_lifts_the_glider_and_does_not_wreck_it(volcano):
    game = Soaring(Surveyor(volcano), Pose(15_000, 0, 47_000), 0.0)
    game.advance(1, lambda _: Stick())
    low = game.glider.y
    game.surveyor.world = volcano.changed({"terrain.height": 4000})
    game.advance(0.5, lambda _: Stick())
    assert game.glider.y > low + 200
    assert not game.wrecked_s


def test_a_ghost_flies_the_flight_that_was_saved(volcano, rings, tmp_path):
    first = racing(volcano, rings)
    first.advance(10, autopilot)
    halfway = first.glider.pose
    first.advance(10, autopilot)
    records.save(path := tmp_path / "new" / "best.json", records.Record(20.0, first.race.trace))
    second = racing(volcano, rings, ghost=records.load(path).trace)
    second.advance(10, lambda _: Stick(bank=1))
    assert math.dist(second.ghost.at, halfway.at) < 1.5
    assert [each.name for each in path.parent.iterdir()] == ["best.json"]
    with pytest.raises(NoisescapeError, match="cannot keep the best time"):
        records.save(path / "under a file.json", records.Record(1.0, []))


@pytest.mark.parametrize(
    "text",
    [
        *("", "[]", "{", "[" * 10**5, '{"seconds": 3}', '{"seconds": 3, "trace": [[1], [1, 2]]}'),
        '{"format": 1, "seconds": NaN, "trace": [[0, 0, 0, 0, 0, 0]]}',
        '{"format": 1, "seconds": 3, "trace": [[0, 0, 0, 0, 0, Infinity]]}',
    ],
    ids=range(8),
)
def test_a_damaged_best_time_loses_only_itself(text, tmp_path):
    good = records.Record(3.0, [Pose(1, 2, 3)])
    records.save(tmp_path / "other.json", good)
    (tmp_path / "best.json").write_text(text)
    assert records.load(tmp_path / "best.json") is None
    assert records.load(tmp_path / "other.json") == good


def test_birds_circle_in_rising_air_and_the_variometer_says_so(volcano, rings):
    game, birds = racing(volcano, rings), Birds()
    for _ in range(200):
        game.advance(0.1, autopilot)
        birds.advance(game, 0.1)
    winds = [game.air.at(each.x, each.y + 100, each.z, game.time) for each in birds.flocks]
    assert len(winds) > 1 and np.median([each.velocity[1] for each in winds]) > 4
    climbing = sound.levels(game)
    assert climbing["variometer"].volume > 0 and climbing["variometer"].pitch > 1.3
    game.advance(4, lambda _: Stick(pitch=-1))
    assert all(np.greater(sound.levels(game)["wind"], climbing["wind"]))


def test_each_sound_loops_with_no_click_and_has_its_own_pitch():
    middles = {}
    for name, samples in sound.loops().items():
        assert np.abs(samples).max() < 1
        assert abs(samples[0] - samples[-1]) < 4 * np.diff(samples).std()
        power = np.abs(np.fft.rfft(samples)) ** 2
        middles[name] = power @ np.fft.rfftfreq(len(samples), 1 / sound.RATE) / power.sum()
    assert middles["rumble"] < 120 < 300 < middles["wind"] < 1000 < middles["water"]
    assert middles["variometer"] == pytest.approx(sound.BEEP_HZ, rel=0.02)


def test_a_ring_that_a_key_has_buried_is_no_trap(volcano, rings):
    game = racing(volcano, rings, len(rings) - 2)
    game.surveyor.world = volcano.changed({"water.level": 2000})
    game.advance(5, lambda _: Stick())
    game.retry()
    game.advance(5, lambda _: Stick())
    assert game.race.crashes == 1


def test_clouds_that_outrun_the_wind_are_not_climbed_under(volcano):
    result = fly_course(volcano.changed({"clouds.speed": 6}))
    assert result["finished"] and "climb" not in result["course"]
