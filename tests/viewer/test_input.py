"""Keys, bindings, the controller and help, with no window."""

import re
from pathlib import Path

import pytest

from noisescape.errors import InputError
from noisescape.settings import Settings
from noisescape.settings.keys import ACTIONS, KEY_NAMES, Chord, Keys
from noisescape.viewer import gamepad, keyboard, tuning
from noisescape.viewer.gui import interface_scale
from noisescape.viewer.help import sections
from noisescape.viewer.symbols import SYMBOLS
from noisescape.world.flight.steering import Steering

CONTROLS_PAGE = Path(__file__).parents[2] / "docs" / "controls.md"


def test_a_held_key_repeats_after_a_delay_and_stops_when_released():
    keys = keyboard.Keyboard()
    assert keys.press(Keys(), Chord("E"), 0.0) == "higher"
    assert [keys.repeats(now) for now in (0.1, 0.4, 0.401, 5.0)] == [[], ["higher"], [], ["higher"]]
    keys.release("E")
    assert keys.repeats(9.0) == []


def test_a_tap_between_two_frames_steers_for_one():
    keys = keyboard.Keyboard()
    keys.press(Keys(), Chord("Left"), 0.0)
    keys.release("Left")
    assert [keys.steering(), keys.steering()] == [Steering(yaw=-1), Steering()]


def test_keys_work_while_boosting_but_a_ctrl_chord_does_not_fly():
    keys = keyboard.Keyboard()
    for chord in (Chord("Shift"), Chord("W", shift=True), Chord("D", ctrl=True)):
        keys.press(Keys(), chord, 0.0)
    assert keys.steering() == Steering(forward=1, boost=True)
    assert keys.press(Keys(), Chord("Tab", shift=True), 0.0) == "previous_setting"


def test_azerty_flies_with_zqsd_and_its_top_row_needs_no_shift():
    keys = Settings().changed({"keys.layout": "AZERTY", "keys.tour": "ctrl + j"}).keys
    assert sections(keys)["Fly and play"][0][0].split() == ["Z", "Q", "S", "D"]
    assert ("Ctrl+J", ACTIONS["tour"]) in sections(keys)["Fly and play"]
    assert keys.actions()[Chord("A")] == "lower"
    assert [keyboard.digit_typed(keys, text) for text in "&é9x"] == [1, 2, 9, None]


@pytest.mark.parametrize(
    ("binding", "complaint"),
    [("spcae", "did you mean Space"), ("Hyper+J", "not a key"), ("w", "keys.forward and keys.up")],
)
def test_a_bad_binding_is_explained(binding, complaint):
    with pytest.raises(InputError, match=complaint):
        Settings().changed({"keys.up": binding})


def test_each_key_name_has_symbols_of_its_own():
    symbols = [symbol for name in KEY_NAMES for symbol in set(SYMBOLS[name])]
    assert len(symbols) == len(set(symbols))


def test_help_and_the_manual_give_the_key_of_every_action():
    on_sheet = {
        word for rows in sections(Keys()).values() for keys, _ in rows for word in keys.split()
    }
    rows = re.findall(r"^\| (.+) \| (.+) \| `(\w+)` \|$", CONTROLS_PAGE.read_text(), re.MULTILINE)
    assert {Keys().label(name) for name in ACTIONS if not name.startswith("look_")} <= on_sheet
    assert {name: keys for keys, _, name in rows} == {name: getattr(Keys, name) for name in ACTIONS}
    on_digits = re.findall(
        r"^\| \d \| `(.+)` \| `(.+)` \|$", CONTROLS_PAGE.read_text(), re.MULTILINE
    )
    assert on_digits == list(zip(tuning.LAND_DIGITS, tuning.CAVE_DIGITS, strict=True))


def test_a_controller_flies_but_not_from_within_its_dead_zone():
    performed = []
    pad, controls = gamepad.Gamepad(performed.append, print), Settings().controls
    pad.on_stick_motion(None, "leftstick", (0.08, -0.08))
    assert not pad.steering(controls).active
    pad.on_stick_motion(None, "leftstick", (0.0, 1.0))
    pad.on_trigger_motion(None, "righttrigger", 1.0)
    pad.on_button_press(None, "a")
    assert pad.steering(controls) == Steering(forward=1, up=1, boost=True)
    pad.on_dpad_motion(None, (-1.0, 0.0))
    assert performed == ["lower"]
    pad.on_disconnect(None)
    assert pad.steering(controls) == Steering()
    assert {*gamepad.BUTTONS.values(), *gamepad.DPAD.values()} <= ACTIONS.keys()


@pytest.mark.parametrize(
    ("window", "ratio", "scale"),
    [((640, 360), 1, 1), ((2560, 1440), 2, 2), ((3840, 2160), 1, 3), ((960, 540), 2, 1.5)],
)
def test_the_interface_grows_on_hidpi_as_far_as_it_fits(window, ratio, scale):
    assert interface_scale(window, ratio) == scale
