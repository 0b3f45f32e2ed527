"""Routes rivers over an array of your own, and draws them: OUT.png [HEIGHTS.npy CELL_METRES]."""

import sys

import numpy as np
from PIL import Image, ImageDraw

from noisescape import drainage

if sys.argv[2:]:
    heights, cell = np.load(sys.argv[2]).astype(float), float(sys.argv[3])
else:  # any array will do, but rivers carve a better one from a rough sketch of two hills
    x, z = np.meshgrid(*[np.linspace(-1, 1, 33)] * 2)
    sketch = 1300 * np.exp(-7 * np.minimum((x - 0.25) ** 2 + z**2, (x + 0.3) ** 2 + (z - 0.2) ** 2))
    heights, cell = drainage.carve(sketch - 60, 512.0, seed=1, shape=(513, 513)), 32.0

routing = drainage.route(heights, cell, sea=0.0, river_area=0.4e6)
south, east = np.gradient(heights, cell)
light = (0.75 + 0.6 * (east + south) / np.sqrt(1 + east**2 + south**2)).clip(0.15, 1.1)
colours = np.where(heights[..., None] > 0, light[..., None] * (205, 210, 180), (60, 110, 160))
picture = Image.fromarray(colours.astype(np.uint8))
for reach in routing.rivers:
    line = (reach.points[:, [0, 2]] / cell).ravel().tolist()
    ImageDraw.Draw(picture).line(line, (30, 90, 200), 1 + (reach.area > 5e6))
picture.save(sys.argv[1])
print(f"{len(routing.rivers)} reaches; the largest drains {routing.rivers[0].area / 1e6:.1f} km²")
