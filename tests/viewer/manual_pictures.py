"""Remakes the pictures of the real window in docs/controls.md and docs/performance.md, under Xvfb.

Run it as `python tests/viewer/manual_pictures.py [FOLDER]`.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from desktop import Running, virtual_display
from PIL import Image, ImageDraw

PICTURES = Path(__file__).parents[2] / "docs" / "pictures"
SETTLING_FRAMES = 120  # for light to stream in, and to fill the graph of frame times


def main(folder=PICTURES):
    def save(name, quality):
        Image.fromarray(app.picture()).save(Path(folder, f"{name}.webp"), quality=quality, method=6)

    with (
        virtual_display() as display,
        tempfile.TemporaryDirectory() as empty,
        Running(display, empty, "--size", "960x540", "--quality", "low") as app,
    ):
        app.keys("k", "F2", "2", *"eeeeee")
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


def flying_resting_and_still(folder=PICTURES):
    """The window on the tour at 270 lines; 60 frames after it stops; and `shot` of that view."""
    with (
        virtual_display() as display,
        tempfile.TemporaryDirectory() as empty,
        Running(display, empty, "--size", "960x540", "--quality", "low", "--tour") as app,
    ):
        app("setattr(viewer.pictures.scene._held_key, 'of_next_frame', lambda *_: 0.5)")
        # Each frame is a sixtieth of a second of flight, however slow this machine is.
        step = "lambda _, steering, advance=session.advance: advance(1 / 60, steering)"
        app(f"setattr(session, 'advance', {step})")
        app.until("not viewer.pictures.tiers.warming and session.time > 3")
        pictures = {"flying": app.picture()}
        app("setattr(session, 'tour', None)")
        app.frames(58)
        pictures["at rest"] = app.picture()
        view = app("session.reopen_command()").split()[1:]
        shot = "shot", "still.png", "--size", "960x540", "--quality", "low", *view
        subprocess.run([sys.executable, "-m", "noisescape", *shot], cwd=empty, check=True)
        images = {label: Image.fromarray(pixels) for label, pixels in pictures.items()}
        images["still"] = Image.open(Path(empty, "still.png")).convert("RGB")
    sheet = Image.new("RGB", (3 * 540, 540))
    for column, (label, image) in enumerate(images.items()):
        part = image.crop((0, 0, 536, 540))
        ImageDraw.Draw(part).text((470, 10), label, stroke_width=1, stroke_fill="black")
        sheet.paste(part, (540 * column, 0))
    sheet.save(Path(folder, "window.webp"), quality=84, method=6)


if __name__ == "__main__":
    main(*sys.argv[1:])
    flying_resting_and_still(*sys.argv[1:])
