"""Single values: seeds, ranges and key presses."""

import numpy as np
import pytest

from noisescape.errors import InputError
from noisescape.settings import SPECS, Settings, show_seed


def with_seed(seed):
    return Settings().changed({"seed": seed})


def test_every_default_is_a_value_its_own_spec_allows():
    assert Settings().changed({name: spec.default for name, spec in SPECS.items()}) == Settings()


def test_text_seeds_map_to_the_start_of_their_sha256():
    assert with_seed("abc").seed32 == 0xBA7816BF  # the first test vector of FIPS 180-2


def test_every_spelling_of_a_seed_is_the_same_seed():
    assert {with_seed(raw).seed for raw in (7, 7.0, "7", " +7 ", "7.0", np.int64(7))} == {7}
    assert with_seed("caf\u00e9") == with_seed("cafe\u0301")


def test_zero_negative_and_huge_seeds_are_different_worlds():
    seeds = (0, 1, -1, 2**32 - 1, 2**32, 2**32 + 1, -(2**70), "a", "A")
    bits = {with_seed(seed).seed32 for seed in seeds}
    assert len(bits) == len(seeds)
    assert all(0 <= value < 2**32 for value in bits)


@pytest.mark.parametrize("raw", ["", "x" * 1001, True, [1], None, "\udcff"])
def test_what_cannot_be_a_seed_is_refused(raw):
    with pytest.raises(InputError, match=r"^seed: "):
        with_seed(raw)


def test_a_seed_is_shown_on_one_line_without_escape_codes():
    assert show_seed("a\n\x1b[2J\u00e9") == "a\\n\\x1b[2J\u00e9"


def test_a_held_key_stops_at_the_end_of_the_range_and_leaves_round_numbers():
    settings = Settings().changed({"clouds.coverage": 0})
    seen = [(settings := settings.stepped("clouds.coverage", 1)).clouds.coverage for _ in range(25)]
    assert seen == [min(step / 20, 1) for step in range(1, 26)]


def test_choices_switches_and_the_clock_go_round():
    start = Settings().changed({"sky.hour": 0, "terrain.basis": SPECS["terrain.basis"].choices[0]})
    assert start.stepped("sky.hour", -1).sky.hour == 24 - SPECS["sky.hour"].step
    assert start.stepped("terrain.basis", -1).terrain.basis == SPECS["terrain.basis"].choices[-1]
    assert start.stepped("controls.invert", 1).controls.invert != start.controls.invert


def test_whole_settings_stay_integers():
    settings = Settings().changed({"terrain.octaves": "6.0"}).stepped("terrain.octaves", 1)
    assert repr(settings.terrain.octaves) == "7"
