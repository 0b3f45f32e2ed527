"""Runs Noisescape on Windows Python, under Wine: `python tests/platforms/under_wine.py`.

It needs Linux with Wine, micromamba, Xvfb, xdotool and a network, and takes a few minutes, so it
is not part of the test suite. Wine hands OpenGL on to this machine's driver: what is tried is
Windows' Python and pyglet's Windows code, and not a Windows driver.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image

import noisescape

CHECKOUT = Path(__file__).resolve().parents[2]
sys.path.append(str(CHECKOUT / "tests" / "viewer"))
from desktop import virtual_display  # noqa: E402

PYTHON_VERSION = "3.11"
PATIENCE_S = 120
SAME_PICTURE = 2.0  # mean difference, out of 255
SIZE = (320, 180)
SMALL = ("--size", "{}x{}".format(*SIZE), "--quality", "low")
WINE = {"WINEDLLOVERRIDES": "mscoree,mshtml=;ucrtbase=n,b", "WINEDEBUG": "-all"}
# Under Xvfb, Wine puts no pyglet program's OpenGL on the screen, so the back buffer is read.
WATCHED_WINDOW = """
import os, sys, pyglet
from PIL import Image
from noisescape import cli
from noisescape.viewer.window import Viewer

def compose(viewer, size, compose=Viewer._compose):
    compose(viewer, size)
    name = viewer.pictures.frame.quality.name + ".png"
    if not os.path.exists(name):
        shown = pyglet.image.get_buffer_manager().get_color_buffer().get_image_data()
        pixels = shown.get_bytes("RGBA", -4 * shown.width)
        Image.frombytes("RGBA", (shown.width, shown.height), pixels).convert("RGB").save(name)

Viewer._compose = compose
sys.exit(cli.main(sys.argv[1:]))
"""


def install(folder):
    """A Windows Python with this checkout's wheel and its dependencies."""
    python = folder / "python"
    if not python.exists():
        create = ["micromamba", "create", "-y", "-q", "-p", python, "--platform", "win-64"]
        subprocess.run([*create, "-c", "conda-forge", f"python={PYTHON_VERSION}"], check=True)
    shutil.rmtree(folder / "dist", ignore_errors=True)
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder / "dist"]
    subprocess.run(build, cwd=CHECKOUT, check=True, capture_output=True)
    pip = [sys.executable, "-m", "pip", "install", "-q", "--upgrade", "--only-binary=:all:"]
    pip += ["--platform", "win_amd64", "--python-version", PYTHON_VERSION]
    pip += ["--target", python / "Lib" / "site-packages", *(folder / "dist").iterdir(), "colorama"]
    subprocess.run(pip, check=True)
    return python / "python.exe"


def start(python, *words, entry=("-m", "noisescape")):
    """Wine's Python needs pipes for all three streams."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(["wine", python, *entry, *words], **pipes, text=True)


def finish(process):
    out, said = process.communicate(timeout=PATIENCE_S)
    assert process.returncode == 0, said
    assert "Traceback" not in said, said
    return out, said


def try_info(python):
    out, _ = finish(start(python, "info", "--check"))
    assert "Windows" in out
    return f"{out.count(' ok ')} checks passed"


def try_shot(python):
    finish(start(python, "shot", "vall\u00e9e.png", *SMALL))
    here = noisescape.load_world().render(SIZE, quality="low").astype(float)
    difference = np.abs(np.asarray(Image.open("vall\u00e9e.png")) - here).mean()
    assert difference < SAME_PICTURE
    return f"{difference:.2f} levels from Linux's"


def try_export(python):
    finish(start(python, "export", "there.npy", "--resolution", "600"))  # enough for workers
    noisescape.load_world().export("here.npy", resolution=600)
    difference = np.abs(np.load("there.npy") - np.load("here.npy")).max()
    assert difference < 0.01
    return f"{difference:.4f} m from Linux's"


def try_window(python):
    """Flies, tunes, changes tier, saves and quits, by real key presses."""

    def xdotool(*words):
        return subprocess.check_output(["xdotool", *words], text=True, timeout=PATIENCE_S)

    def wait_for(condition):
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            assert process.poll() is None, process.communicate()[1]
            assert time.monotonic() < deadline
            time.sleep(0.5)

    process = start(python, *SMALL, "--at", "18335,900,33237", entry=("-c", WATCHED_WINDOW))
    try:
        window = xdotool("search", "--sync", "--onlyvisible", "--name", "Noisescape").split()[-1]
        wait_for(Path("low.png").exists)
        xdotool("windowfocus", window, "mousemove", "--window", window, "160", "120", "sleep", "1")
        xdotool("keydown", "w", "sleep", "2", "keyup", "w", "key", "--delay", "300", "5", "q", "F5")
        wait_for(lambda: list(Path().glob("*.toml")))
        xdotool("key", "F3")
        wait_for(Path("medium.png").exists)
        xdotool("key", "ctrl+q")
        command, said = finish(process)
    finally:
        process.kill()
    for tier in ("low", "medium"):
        assert np.asarray(Image.open(f"{tier}.png")).std(axis=(0, 1)).min() > 20
    assert "terrain.height=2300" in command
    assert "18335,900,33237" not in command
    assert noisescape.load_world(next(Path().glob("*.toml"))).settings.terrain.height == 2300
    return f"{command.strip()} {said.strip()}"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="reuse the Windows Python here")
    parser.add_argument("--only", choices=["info", "shot", "export", "window"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, virtual_display("800x450") as display:
        folder = (options.keep or Path(scratch)).resolve()
        python = install(folder)
        os.environ.update(WINE, DISPLAY=display, WINEPREFIX=str(folder / "wine"))
        os.chdir(tempfile.mkdtemp(dir=folder, prefix="run-"))
        try:
            for trial in (try_info, try_shot, try_export, try_window):
                name = trial.__name__.removeprefix("try_")
                if options.only in (None, name):
                    print(f"{name}: {trial(python)}", flush=True)
        finally:
            subprocess.run(["wineserver", "--kill"], check=False)


if __name__ == "__main__":
    main()
