"""Any valid settings survive every way of storing them. Any other text gets a clear error."""

import shlex
import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, Phase, example, given, settings
from hypothesis import strategies as st

from noisescape.arguments import parse, sources_of
from noisescape.errors import InputError
from noisescape.settings import (
    SPECS,
    Settings,
    Setup,
    Sources,
    Vantage,
    is_preference,
    open_world,
    reopen_command,
    save_world,
)
from noisescape.settings.vantage import ALL_NAMES
from noisescape.settings.writing import config_text
from noisescape.world.quality import QUALITIES
from probes import fresh_renderer, opening_frame

quick = settings(
    max_examples=30,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)


def values_of(spec):
    if spec.colour:
        return st.just("") | st.binary(min_size=3, max_size=3).map(lambda rgb: f"#{rgb.hex()}")
    if spec is SPECS["heightmap.file"]:
        return st.sampled_from(["", str(Path(__file__).parents[2] / "examples" / "sketch.png")])
    if spec.choices:
        return st.sampled_from(spec.choices)
    if isinstance(spec.default, bool):
        return st.booleans()
    if isinstance(spec.default, int):
        return st.integers(int(spec.low), int(spec.high))
    return st.floats(spec.low, spec.high)


def setups(names, always=False):
    values = {name: values_of(SPECS[name]) for name in names}
    changes = st.fixed_dictionaries(
        {
            "seed": seeds,
            "view.at": st.tuples(*[st.floats(-1e10, 1e10)] * 3),
            "view.look": st.tuples(st.floats(-720, 720), st.floats(-90, 90)),
            "view.time": st.floats(-1e9, 1e9),
            **(values if always else {}),
        },
        optional={} if always else values,
    )
    return changes.map(Setup().changed)


seeds = st.integers() | st.text(min_size=1) | st.text("\"'\\$`%!&;#\n\x1b\x7f-= a", min_size=1)
WORLD_NAMES = [name for name in SPECS if not is_preference(name)] + ["camera.fov"]
worlds = setups(WORLD_NAMES)
numbers_only = setups([name for name in WORLD_NAMES if SPECS[name].high], always=True)
configs = setups([name for name in SPECS if not name.startswith("keys.")])


@quick
@given(configs)
def test_printed_config_loads_again(setup):
    Path("c.toml").write_text(config_text(setup), encoding="utf-8")
    assert Sources(config=Path("c.toml")).load() == setup


@quick
@given(worlds)
def test_a_world_saved_over_the_last_one_loads_again(setup):
    save_world(Path("w.toml"), setup.settings, setup.vantage)
    assert open_world("w.toml", Settings()) == setup


@pytest.fixture(scope="module")
def renderer():
    with fresh_renderer() as shared:
        yield shared


@settings(quick, max_examples=12, phases=[Phase.generate])
@given(setup=numbers_only)
@pytest.mark.parametrize(  # few, because each set of choices compiles shaders of its own
    "choices",
    [{}, {"terrain.basis": "simplex", "terrain.fractal": "ridged"}, {"caves.enabled": True}],
    ids=str,
)
def test_a_world_that_has_been_saved_and_loaded_renders(renderer, choices, setup):
    save_world(Path("w.toml"), setup.settings.changed(choices), setup.vantage)
    with np.errstate(divide="raise", invalid="raise"):
        frame = opening_frame(
            open_world("w.toml", Settings()), (32, 18), replace(QUALITIES["low"], hdr=True)
        )
        renderer.draw(frame)
    assert np.isfinite(renderer.read_light()).all()
    assert renderer.read_light().max() > 0


@quick
@given(worlds)
def test_the_printed_command_returns_to_the_world_even_beside_a_config(setup):
    Path("config.toml").write_text("[terrain]\noctaves = 2\nwarp = 1.5")
    command = reopen_command(setup.settings, setup.vantage, windows=False)
    reopened = sources_of(parse(shlex.split(command)[1:])).load()
    assert command.isprintable()
    assert reopened.settings.seed32 == setup.settings.seed32
    assert dict(reopened.settings.items()) == dict(setup.settings.items())
    assert (
        max(abs(a - b) for a, b in zip(reopened.vantage.at, setup.vantage.at, strict=True)) < 1e-3
    )


@quick
@given(seeds)
@example('a" & calc & "')
@example("%PATH% $env:PATH `n")
def test_the_windows_command_holds_nothing_that_cmd_or_powershell_expands(seed):
    world = Settings().changed({"seed": seed})
    command = reopen_command(world, Vantage((1, -2, 3)), windows=True)
    assert not set(command) & set("%$`!^&|<>;\\\n")
    words = [word.strip('"') for word in shlex.split(command, posix=False)]
    assert sources_of(parse(words[1:])).load().settings.seed32 == world.seed32


def test_the_printed_command_starts_the_way_this_run_did(monkeypatch):
    monkeypatch.setenv("UV_RUN_RECURSION_DEPTH", "1")
    assert reopen_command(Settings(), Vantage()).startswith("uv run noisescape --")
    monkeypatch.setenv("NOISESCAPE_COMMAND", "py run.py")
    assert reopen_command(Settings(), Vantage()).startswith("py run.py --")


def test_a_seed_that_looks_like_toml_stays_one_string():
    seed = '"\n[terrain]\noctaves = 1 #'
    stored = tomllib.loads(config_text(Setup().changed({"seed": seed})))
    assert (stored["seed"], stored["terrain"]["octaves"]) == (seed, Settings().terrain.octaves)


odd_values = st.sampled_from(
    ["nan", "-inf", "1e999", "9" * 5000, "[]", "[[1]]", "{}", "{a=1}", "''", "1979-05-27", "true"]
)
odd_lines = st.builds("{} = {}".format, st.sampled_from([*ALL_NAMES, "format"]), odd_values)


@settings(quick, max_examples=300)
@given(st.binary() | (st.text() | odd_lines).map(str.encode))
def test_any_other_file_loads_or_is_refused_in_one_line(content):
    Path("odd.toml").write_bytes(content)
    try:
        Sources(config=Path("odd.toml")).load()
    except InputError as error:
        assert str(error).startswith("odd.toml: ")
        assert str(error).isprintable()
