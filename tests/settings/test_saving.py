"""Saving loses nothing: not comments, and not the old file when the save goes wrong."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from noisescape.errors import InputError, NoisescapeError
from noisescape.settings import (
    Settings,
    Setup,
    Vantage,
    open_world,
    save_picture,
    save_world,
    unused_path,
)

TUNED = Setup(
    Settings().changed({"seed": "\u5c71", "terrain.octaves": 4, "camera.fov": 70}),
    Vantage((0.1, 2.0, -1e9 / 3), (10.0, -20.0), 5.5),
)
OLD = "seed = 3  # keep me\n"


def save(name):
    save_world(Path(name), TUNED.settings, TUNED.vantage)


@pytest.fixture
def old_file():
    Path("w.toml").write_text(OLD)
    return Path("w.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize(
    "body",
    [
        "SEED = 3\r\n[Terrain]\r\nOctaves = 9  # mine\r\n",
        "terrain.octaves = 9  # mine\r\nterrain.warp = 1\r\n",
        '"terrain.octaves" = 9  # mine\r\n',
        "terrain = { octaves = 9 }  # mine\r\n",
        "[terrain]\r\nwarp = 1  # mine\r\n[TERRAIN]\r\noctaves = 9",
        "[camera]\r\nfov = 30  # mine\r\n",
    ],
)
def test_saving_into_a_file_keeps_its_comments_encoding_and_line_ends(body, encoding):
    heading = "# \u0413\u043e\u0440\u044b\r\n"
    Path("w.toml").write_bytes((heading + body).encode(encoding))
    save("w.toml")
    text = Path("w.toml").read_bytes().decode(encoding)
    assert text.startswith(heading)
    assert "# mine\r\n" in text
    assert open_world("w.toml", Settings()) == TUNED


def test_a_screenshot_opens_as_the_world_it_shows():
    path = Path("f\u00fcr mich/a shot.png")
    save_picture(path, np.zeros((2, 3, 3), np.uint8), TUNED.settings, TUNED.vantage)
    assert open_world(path, Settings()) == TUNED


def test_screenshots_in_the_same_second_get_different_names():
    for _ in range(3):
        unused_path(Path(), ".png").touch()
    assert len(list(Path().iterdir())) == 3


@pytest.mark.parametrize("text", ["format = 2\n", "[project]\nname = 'x'\n", "seed = = 1\n"])
def test_a_file_that_does_not_load_is_not_saved_over(text):
    Path("w.toml").write_text(text)
    with pytest.raises(InputError, match="left as it was"):
        save("w.toml")
    assert Path("w.toml").read_text() == text


@pytest.mark.parametrize(
    ("failure", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), NoisescapeError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_full_disk_or_ctrl_c_leaves_only_the_old_file(old_file, monkeypatch, failure, raised):
    def fail(_):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        save(old_file)
    assert old_file.read_text() == OLD
    assert list(Path().iterdir()) == [old_file]


def test_a_read_only_folder_is_named_in_the_message(old_file, monkeypatch):
    real_open = Path.open

    def read_only(path, mode="r", *rest, **options):  # root ignores real permissions
        if "r" not in mode:
            raise OSError(errno.EROFS, "Read-only file system")
        return real_open(path, mode, *rest, **options)

    monkeypatch.setattr(Path, "open", read_only)
    with pytest.raises(NoisescapeError, match=r"cannot write w\.toml: Read-only"):
        save(old_file)
    assert old_file.read_text() == OLD


def test_a_kill_in_the_middle_of_a_save_leaves_the_old_file(old_file):
    script = (
        "import os, pathlib, time\n"
        "from noisescape.settings import Settings, Vantage, save_world\n"
        "os.fsync = lambda _: (print('writing', flush=True), time.sleep(60))\n"
        "save_world(pathlib.Path('w.toml'), Settings(), Vantage())"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as saver:
        assert saver.stdout.readline().strip() == b"writing"
        saver.kill()
    assert old_file.read_text() == OLD
