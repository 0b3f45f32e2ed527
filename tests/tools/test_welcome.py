"""Which world the window opens, and what `glsl terrain` says of the drainage base."""

import pytest

from noisescape import InputError, load_world
from noisescape.arguments import parse, sources_of, window_sources
from noisescape.tools.glsl.printing import glsl_text


@pytest.mark.parametrize(
    ("words", "config", "world"),
    [
        ("", "", "highlands"),
        ("--tour --quality low", "[display]\nvsync = false\n[terrain]\noctaves = 12", "highlands"),
        ("--seed 1", "", None),
        ("--set sky.hour=9", "", None),
        ("--at 0,900,0", "", None),
        ("--world alpine", "", "alpine"),
        ("", "[terrain]\noctaves = 5", None),
        ("", "format = 1\nseed = 99", None),
        ("", "[view]\nat = [0, 900, 0]", None),
    ],
)
def test_the_window_opens_highlands_only_if_nothing_names_a_world_or_a_place(
    tmp_path, monkeypatch, words, config, world
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "config.toml").write_text(config)
    arguments = parse(words.split())
    assert window_sources(arguments).world == world
    assert sources_of(arguments).load().settings.terrain.base == "noise"


def test_glsl_of_the_drainage_base_is_refused_with_the_way_to_export_it():
    with pytest.raises(InputError, match=r"routing water.*noisescape export"):
        glsl_text(["terrain"], load_world("highlands").setup)
