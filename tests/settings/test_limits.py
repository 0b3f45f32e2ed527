"""Input past a limit is refused at once, and input within the limits is cheap to read."""

import struct
import subprocess
import sys
import zlib
from pathlib import Path

import pytest
from PIL import Image, PngImagePlugin

from noisescape.errors import InputError
from noisescape.settings import Setup, Sources, limits
from noisescape.settings.png_text import PNG_SIGNATURE
from noisescape.settings.reading import parse_entries
from noisescape.settings.writing import config_text

DEEP = limits.MAX_NESTING
SHAPES = {
    "dotted key": lambda n: "a." * (n - 1) + "a=1",
    "quoted key": lambda n: '"a" . ' * (n - 1) + "'a'=1",
    "header": lambda n: "[" + "a." * (n - 1) + "a]\nb=1",
    "array": lambda n: "a=" + "[" * n + "]" * n,
    "inline table": lambda n: "a=" + "{a=" * n + "1" + "}" * n,
}


@pytest.mark.parametrize("shape", SHAPES)
def test_nesting_is_read_up_to_its_limit_and_refused_past_it(shape):
    assert len(parse_entries(SHAPES[shape](DEEP))) == 1
    for depth in (DEEP + 1, 30_001):
        with pytest.raises(InputError, match=f"^line 2: .* nested {DEEP} deep at most$"):
            parse_entries("# a.b.c [[[\n" + SHAPES[shape](depth))


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("a=[" + "1," * limits.MAX_VALUES + "]", "2,000 names, values and tables"),
        ("".join(f"[t{n}]\n" for n in range(limits.MAX_VALUES)), "2,000 names, values and tables"),
        ("seed=0x" + "f" * 5000, "a number may have 2,000 characters"),
        (f"seed='{'x' * 20_000}'", "text may have 12,000 characters"),
        ("#\n" * 20_001, "20,000 lines"),
    ],
    ids=["array", "tables", "number", "text", "lines"],
)
def test_length_is_refused_past_its_limit(text, told):
    with pytest.raises(InputError, match=told):
        parse_entries(text)


@pytest.mark.parametrize("quotes", ['"', "'", '"""', "'''"])
def test_dots_and_brackets_in_text_are_not_nesting(quotes):
    seed = "a.[{#" * 100
    assert parse_entries(f"seed={quotes}{seed}{quotes} # {seed}") == {"seed": seed}


def test_the_largest_file_that_we_write_is_within_the_limits():
    setup = Setup().changed({"seed": "\0" * limits.MAX_SEED_CHARACTERS, "view.at": (1, 2, 3)})
    assert Setup().changed(parse_entries(config_text(setup))) == setup


@pytest.mark.parametrize("kind", ["add_text", "add_itxt"])
@pytest.mark.parametrize("packed", [False, True])
def test_a_screenshot_holds_as_much_text_as_a_file_and_no_more(kind, packed):
    def opened(length):
        chunks = PngImagePlugin.PngInfo()
        chunks.add_text("Comment", "x" * 3_000_000, zip=True)  # another program's, so of any size
        getattr(chunks, kind)("noisescape", "seed=5 #".ljust(length), zip=packed)
        Image.new("L", (1, 1)).save("shot.png", pnginfo=chunks)
        return Sources(world="shot.png").load().settings

    assert opened(limits.MAX_FILE_BYTES).seed == 5
    with pytest.raises(InputError, match=r"shot\.png: holds more than the 1,048,576 bytes"):
        opened(limits.MAX_FILE_BYTES + 1)


def chunk(kind, body):
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


@pytest.mark.parametrize(
    ("chunks", "told"),
    [
        (chunk(b"prVt", b"") * 10_001, "10,000 chunks"),
        (chunk(b"tEXt", b"noisescape\0seed=5").replace(b"=5", b"=6"), "damaged PNG"),
        (chunk(b"zTXt", b"noisescape\0\0seed=5"), "damaged PNG"),
        (chunk(b"iTXt", b"noisescape\0"), "damaged PNG"),
    ],
    ids=["endless", "altered", "not packed", "cut short"],
)
def test_a_malformed_screenshot_is_refused(chunks, told):
    Path("shot.png").write_bytes(PNG_SIGNATURE + chunks)
    with pytest.raises(InputError, match=told):
        Sources(world="shot.png").load()


@pytest.mark.needs("linux")
def test_any_nesting_and_length_is_read_or_refused_under_a_cap_on_memory():
    script = Path(__file__).with_name("capped_reader.py")
    result = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr[-3000:]


@pytest.mark.parametrize(
    ("seed", "bits", "told"),
    [
        ("my\u00a0valley", 1602536354, "no-break space"),
        ("my valley\u200b", 1994459328, "zero width space"),
        ("my valley ", 715159416, "a space at its start or end"),
    ],
)
def test_an_unseen_character_in_a_seed_keeps_its_world_and_gets_a_note(seed, bits, told, caplog):
    assert Sources(overrides={"seed": "my valley"}).load().settings.seed32 != bits
    assert not caplog.text
    assert Sources(overrides={"seed": seed}).load().settings.seed32 == bits
    assert told in caplog.text
