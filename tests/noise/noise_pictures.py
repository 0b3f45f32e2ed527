"""Remakes the pictures in docs/noise.md, docs/lab.md and examples/README.md.

python tests/noise/noise_pictures.py
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from noisescape import noise
from noisescape.noise.bases import BASES
from noisescape.noise.octaves import FRACTALS
from noisescape.render.gl.context import headless_context
from noisescape.render.lab.lab import Lab
from noisescape.render.lab.layout import RAMP, lay_out
from noisescape.render.lab.pages import BUILDERS
from noisescape.settings.lab import PAGES, SUBJECTS, LabOptions

CHECKOUT = Path(__file__).parents[2]
PICTURES = CHECKOUT / "docs" / "pictures"
PAGE_SIZE = (1120, 630)
SWATCH = 128
MAX_BYTES = 80_000


def save(name, picture):
    path = PICTURES / f"{name}.webp"
    for quality in range(90, 0, -5):
        picture.save(path, quality=quality, method=6)
        if path.stat().st_size <= MAX_BYTES:
            return


def lab_pictures(lab):
    def draw(page, zoom=1.0, size=PAGE_SIZE, **changes):
        lab.draw(page, LabOptions(**changes), (0.0, 0.0), zoom, 0.0, size)
        return Image.fromarray(lab.read())

    def swatches(subject, zoom):
        picture = draw("compare", zoom, subject=subject, relief=subject == "fractals", octaves=5)
        for place in lay_out(BUILDERS["compare"](LabOptions(subject=subject)), PAGE_SIZE):
            box = place.picture
            left, top = box.left + (box.width - SWATCH) // 2, box.top + (box.height - SWATCH) // 2
            yield picture.crop((left, top, left + SWATCH, top + SWATCH))

    for subject in SUBJECTS:
        size = (720, 405) if subject == "hashes" else PAGE_SIZE  # white noise hardly compresses
        save(f"lab-{subject}", draw("compare", size=size, subject=subject))
    for page in PAGES[1:]:
        save(f"lab-{page}", draw(page))
    for names, subject, zoom in ((BASES, "bases", 0.8), (FRACTALS, "fractals", 0.8)):
        for name, swatch in zip(names, swatches(subject, zoom), strict=True):
            save(f"noise-{name}", swatch)
    save("noise-warp", list(swatches("warps", 0.4))[2])


def generator_pictures():
    tile = Image.fromarray((255 * noise.blue_tile(SWATCH // 2)).astype(np.uint8))
    save("noise-blue", tile.resize((SWATCH, SWATCH), Image.Resampling.NEAREST))
    side = 4 * SWATCH
    dots = Image.new("RGB", (side, side), RAMP[1])
    for x, y in side * noise.poisson_disk(0.06):
        ImageDraw.Draw(dots).ellipse((x - 7, y - 7, x + 7, y + 7), RAMP[3])
    save("noise-poisson", dots.reduce(4))


def examples_picture():
    width, height = 560, 315
    sheet = Image.new("RGB", (2 * width, 2 * height))
    with tempfile.TemporaryDirectory() as folder:
        for index, name in enumerate(("quad", "terrain", "clouds", "lava")):
            options = ["--size", str(width), str(height), "--save", f"{folder}/{name}.png"]
            subprocess.run([sys.executable, CHECKOUT / f"examples/{name}.py", *options], check=True)
            sheet.paste(Image.open(options[-1]), (index % 2 * width, index // 2 * height))
    save("examples", sheet)


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    lab_pictures(Lab(headless_context()))
    generator_pictures()
    examples_picture()
