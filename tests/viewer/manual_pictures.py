"""Remakes the pictures in docs/controls.md from the real window, under Xvfb.

Run it as `python tests/viewer/manual_pictures.py [FOLDER]`.
"""

import sys
import tempfile
from pathlib import Path

from desktop import Running, virtual_display
from PIL import Image

PICTURES = Path(__file__).parents[2] / "docs" / "pictures"
SETTLING_FRAMES = 120  # for light to stream in, and to fill the graph of frame times


def main(folder=PICTURES):
    def save(name, quality):
        Image.fromarray(app.picture()).save(Path(folder, f"{name}.webp"), quality=quality, method=6)

    with (
        virtual_display() as display,
        tempfile.TemporaryDirectory() as empty,
        Running(display, empty, "--size", "960x540", "--quality", "medium") as app,
    ):
        app.keys("k", "F2", "2")
        app.point_at(0, 0)
        app.frames(SETTLING_FRAMES)
        app.keys("k")
        left, top, _, _ = app("widgets['terrain.persistence']")
        app.point_at(left + 5, top + 5)
        app.frames(20)  # until the tooltip shows
        save("panel", quality=88)

        app.keys("F2", "m")
        app.resize(800, 450)
        app.point_at(600, 200)
        app.until("viewer.interface.map.image and viewer.interface.map.image.finished")
        save("map", quality=72)


if __name__ == "__main__":
    main(*sys.argv[1:])
