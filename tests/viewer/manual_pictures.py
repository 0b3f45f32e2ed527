"""Remakes the pictures in docs/controls.md from the real window.

python tests/viewer/manual_pictures.py [FOLDER]
"""

import sys
import tempfile
from pathlib import Path

from desktop import Running, virtual_display
from PIL import Image

IMAGES = Path(__file__).parents[2] / "docs" / "pictures"
SETTLING_FRAMES = 90


def main(folder=IMAGES):
    def save(name):
        Path(folder).mkdir(parents=True, exist_ok=True)
        Image.fromarray(app.picture()).save(Path(folder, f"{name}.jpg"), quality=85, subsampling=0)

    with (
        virtual_display() as display,
        tempfile.TemporaryDirectory() as empty,
        Running(display, empty, "--size", "960x540", "--quality", "medium") as app,
    ):
        app.keys("F2")
        app.frames(SETTLING_FRAMES)
        save("panel")
        app.keys("F2", "m")
        app.point_at(600, 200)
        app.until("viewer.interface.map.chart and viewer.interface.map.chart.finished")
        save("map")


if __name__ == "__main__":
    main(*sys.argv[1:])
