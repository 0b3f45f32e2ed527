"""Files as people save them, and what they are told about the ones that cannot be read."""

from pathlib import Path

import pytest
from PIL import Image

from noisescape.errors import InputError
from noisescape.settings import Settings, Setup, Sources, Vantage, open_world, world_names
from noisescape.settings.limits import MAX_FILE_BYTES

SAMPLE = '# Vall\u00e9e\nseed = "\u00e9t\u00e9"\n[terrain]\noctaves = 6\nbasis = "simplex"\n'
MEANT = Settings().changed(
    {"seed": "\u00e9t\u00e9", "terrain.octaves": 6, "terrain.basis": "simplex"}
)


def load(content, name="mine.toml"):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return Sources(config=Path(name)).load()


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding_and_line_end_reads_the_same(encoding, line_end, caplog):
    assert load(SAMPLE.replace("\n", line_end).encode(encoding)).settings == MEANT
    assert ("Windows-1252" in caplog.text) == (encoding == "cp1252")


def test_no_break_spaces_from_a_web_page_are_spaces_except_in_a_seed():
    assert load('seed\u00a0=\u00a0"a\u00a0b"').settings.seed == "a\u00a0b"


def test_comments_in_another_code_page_do_no_harm():
    assert load("# \u5c71\u3001\u6d77\nseed = 5".encode("cp932")).settings.seed == 5


@pytest.mark.parametrize("six", ["6.0", '"6"', "' 6.0 '"])
def test_letter_case_and_the_spelling_of_numbers_are_forgiven(six):
    text = f'SEED = "\u00e9t\u00e9"\n[Terrain]\nOctaves = {six}\nBASIS = "Simplex"'
    assert load(text).settings == MEANT


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("[terrain]\noctavs = 6", ["line 2", "Did you mean terrain.octaves?"]),
        ("persistence = 0.5", ["Did you mean terrain.persistence"]),
        ("[terrain]\nbasis = 'perln'", ["terrain.basis", "Did you mean perlin?"]),
        ("[terrain]\nwarp = 1\n\nOctaves = 99", ["line 4: terrain.octaves", "99", "from 1 to"]),
        ("[terrain]\noctaves = 2.5", ["terrain.octaves", "whole number"]),
        ("[terrain]\noctaves = true", ["terrain.octaves", "whole number"]),
        ("[clouds]\ncoverage = nan", ["clouds.coverage", "from 0 to 1"]),
        ("[clouds]\ncoverage = 0,5", ["line 2", "decimal point", "from 0 to 1"]),
        ("[clouds]\ncoverage = '0,5'", ["clouds.coverage", "decimal point"]),
        ("[terrain]\nbasis = simplex\n", ["line 2", "quotes"]),
        ("seed = 1\n[terrain\n", ["line 2"]),
        ("seed = 1\nSeed = 2", ["seed is set twice"]),
        ("[view]\nat = [1, 2]", ["view.at", "X,Y,Z"]),
        ("[view]\nat = [1e11, 0, 0]", ["view.at", "X", "1e+10"]),
        ("[view]\nlook = [0, 91]", ["view.look", "PITCH", "-90 to 90"]),
        ("format = 2\n[portals]\ncount = 3", ["format 2", "newer release"]),
        pytest.param("a = " + "[" * 5000, ["line 1"], id="deep"),
        pytest.param("#" * (MAX_FILE_BYTES + 1), ["1,048,576 bytes"], id="large"),
        (b"GIF89a\0\0\0", ["not a text file"]),
        (b"\x89PNG\r\n\x1a\n", ["damaged PNG"]),
    ],
)
def test_a_mistake_is_reported_with_its_file_its_place_and_the_remedy(text, told):
    with pytest.raises(InputError, match=r"^mine\.toml: ") as refusal:
        load(text)
    assert [words for words in told if words not in str(refusal.value)] == []


def test_later_sources_win():
    Path("config.toml").write_text("[terrain]\noctaves = 3\nwarp = 0.1\nheight = 100")
    Path("world.toml").write_text("[terrain]\nwarp = 0.2\nheight = 200")
    terrain = Sources(world="world.toml", overrides={"terrain.height": 300}).load().settings.terrain
    assert (terrain.octaves, terrain.warp, terrain.height) == (3, 0.2, 300)


@pytest.mark.parametrize(
    "text", ['title = "Blog"\n[keys.normal]\nx = "y"', "[build]\njobs = ???", "speed = 3"]
)
def test_another_tools_config_is_passed_over_with_a_note(text, caplog):
    Path("config.toml").write_text(text)
    assert Sources().load() == Setup()
    assert "passed over" in caplog.text


@pytest.mark.parametrize(
    "text", ["[terrain]\noctavs = 6", "[clouds]\ncoverage = 0,5", "format = 9"]
)
def test_our_own_broken_config_is_not_mistaken_for_another_tools(text):
    Path("config.toml").write_text(text)
    with pytest.raises(InputError, match=r"^config\.toml: "):
        Sources().load()


def test_a_world_sets_the_field_of_view_but_no_other_preference(caplog):
    Path("theirs.toml").write_text("[controls]\nsensitivity = 4\n[view]\nfov = 80")
    mine = Settings().changed({"controls.sensitivity": 2, "terrain.octaves": 2})
    opened = open_world("theirs.toml", mine).settings
    assert opened == Settings().changed({"controls.sensitivity": 2, "camera.fov": 80})
    assert "--config" in caplog.text


def test_a_new_seed_forgets_the_worlds_place_but_the_same_seed_keeps_it():
    Path("w.toml").write_text("seed = 4\n[view]\nat = [1, 2, 3]\nlook = [4, 5]\ntime = 6")

    def vantage(seed):
        return Sources(world="w.toml", overrides={"seed": seed}).load().vantage

    assert vantage("4") == Vantage((1, 2, 3), (4, 5), 6)
    assert vantage("5") == Vantage(None, None, 6)


def test_every_named_world_loads_and_no_two_are_alike():
    worlds = {open_world(name.upper(), Settings()).settings for name in world_names()}
    assert len(worlds) == len(world_names()) > 1


def test_a_misspelt_world_gets_a_suggestion():
    with pytest.raises(InputError, match=r"Did you mean alpine\?"):
        Sources(world="alpin").load()


def test_a_world_file_that_has_been_emptied_is_opened_with_a_note(caplog):
    Path("w.toml").touch()
    assert Sources(world="volcano").load().settings == Sources(world="w.toml").load().settings
    assert caplog.messages == ["w.toml sets nothing, so this is the default world."]


def test_a_picture_without_a_world_says_so():
    Image.new("RGB", (2, 2)).save("plain.png")
    with pytest.raises(InputError, match=r"plain\.png: holds no world"):
        Sources(world="plain.png").load()


@pytest.mark.parametrize("quotes", ['"""', "'''"])
def test_a_no_break_space_is_kept_inside_a_string_of_several_lines(quotes):
    setup = load(f"seed = {quotes}\na\u00a0b{quotes}\nsky.hour\u00a0= 3")
    assert (setup.settings.seed, setup.settings.sky.hour) == ("a\u00a0b", 3)
