"""A seeded property test of the settings reader, in a process of its own to cap its memory.

Each file is a few pieces of TOML, each repeated up to the largest size allowed. It is offered as a
named file, as the working folder's config.toml and inside a screenshot. With `--time`, the slowest
reading is printed.
"""

import logging
import os
import resource
import sys
import tempfile
import time
from pathlib import Path

from hypothesis import HealthCheck, Phase, example, given, settings
from hypothesis import strategies as st
from PIL import Image, PngImagePlugin

from noisescape.errors import InputError
from noisescape.settings import Sources
from noisescape.settings.limits import MAX_FILE_BYTES

HEADROOM_BYTES = 160 * 2**20
STARTS = ("", "seed=1\n", "a=", "[", "[[", "view.at=[", "seed=", 'seed="', 'a="""', "terrain=")
PIECES = (
    *("a.", '"a".', "a . ", "[", "{a=", "{a.b=", "[{a=", "1,", "[],", "]", "=", ".", "9", "a"),
    *(
        "\n",
        " ",
        "#\n",
        '\\"""',
        "'''",
        '"',
        "\xa0",
        "k{n}=1\n",
        "[t{n}]\n",
        "[[t]]\n",
        "t.k{n}=1\n",
    ),
)
ENDS = ("", "a=1\n", "]\nb=1\n", "1]\n", '"\n')

runs = st.tuples(st.sampled_from(PIECES), st.sampled_from([1, 8, 16, 17, 400, 30_000, 2**20]))
slowest = [(0.0, "")]


def repeated(piece, count, room):
    count = min(count, room // len(piece.replace("{n}", "00000").encode()))
    return "".join(piece.replace("{n}", str(n)) for n in range(count))


@settings(
    max_examples=400 if "--time" in sys.argv else 40,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
@example("", [("a.", 30_000)], "a=1\n")
@example("[", [("a", 2**20), ("]", 1), ("\n", 1), ("k{n}=1\n", 30_000)], "")
@example('a="""', [('\\"""', 2**20), ("\xa0", 1)], "")
@example("seed=1\n", [("\n", 2**20)], "]\nb=1\n")
@given(st.sampled_from(STARTS), st.lists(runs, min_size=1, max_size=3), st.sampled_from(ENDS))
def read_or_refuse(start, pieces, end):
    room = (MAX_FILE_BYTES - 32) // len(pieces)
    text = start + "".join(repeated(piece, count, room) for piece, count in pieces) + end
    Path("config.toml").write_text(text, encoding="utf-8")
    chunks = PngImagePlugin.PngInfo()
    chunks.add_itxt("noisescape", text, zip=True)
    Image.new("L", (1, 1)).save("shot.png", pnginfo=chunks)
    empty = Path(os.devnull)
    for sources in (Sources(Path("config.toml")), Sources(), Sources(empty, "shot.png")):
        began = time.perf_counter()
        try:
            sources.load()
        except InputError as refusal:
            assert len(str(refusal)) < 600
        slowest.append((time.perf_counter() - began, f"{start!r} {pieces} {sources}"))


if __name__ == "__main__":
    logging.disable()
    in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (in_use + HEADROOM_BYTES,) * 2)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        read_or_refuse()
    if "--time" in sys.argv:
        print("{:.2f} s for {}".format(*max(slowest)))
