"""One scene for the whole folder, over a white plain on which brightness is light alone."""

from dataclasses import replace

import numpy as np
import pytest

import noisescape
from noisescape.world.quality import QUALITIES

SIZE = (128, 72)
PLAIN = {
    "climate.temperature": -25,
    "terrain.height": 0,
    "terrain.land": 1,
    "terrain.octaves": 2,
    "lava.amount": 0,
    "plume.smoke": 0,
    "plume.embers": 0,
    "clouds.coverage": 0,
    "forest.boulders": 0,
    "sky.hour": 14,
}


class Studio:
    """Places are given in metres east, up and south of a spot on the ground."""

    def __init__(self, ctx):
        self.ctx, self.plain = ctx, noisescape.load_world().changed(PLAIN)
        self.scene = noisescape.Scene(self.plain, ctx, background=False, on_loss=None)
        self.added = []

    def reset(self):
        while self.added:
            self.added.pop().remove()
        self.scene.world = self.plain
        self.stand(30_000.0, 30_000.0)
        self.use("medium")

    def stand(self, x, z):
        self.spot = np.array([x, float(self.scene.world.heights(x, z)), z])

    def place(self, *offset):
        return tuple(self.spot + offset)

    def use(self, tier):
        small = {"horizon_map": 128, "base_texels": 64, "still_frames": 2, "grid": 8}
        self.scene.quality = replace(QUALITIES[tier], **small)

    def add(self, source, at=(0, 0, 0), **options):
        self.added.append(self.scene.add(source, self.spot + at, **options))
        return self.added[-1]

    def draw(self, at=(0, 10, 40), look=(0, 0), wait=True, **options):
        self.scene.draw(size=SIZE, at=tuple(self.spot + at), look=look, wait=wait, **options)
        return self.scene.picture().astype(float)

    def showing(self, kind):
        return self.scene.mask() == self.scene.KINDS.index(kind)

    def pixel_of(self, point):
        """Its row and column, by the scene's own matrices."""
        view, projection = self.scene.matrices()
        x, y, _, w = np.append(self.spot + point, 1.0) @ view @ projection
        return int((1 - y / w) / 2 * SIZE[1]), int((1 + x / w) / 2 * SIZE[0])


@pytest.fixture(scope="session")
def _studio(_shared_context):
    with _shared_context:
        studio = Studio(_shared_context)
    yield studio
    with _shared_context:
        studio.scene.release()


@pytest.fixture
def studio(ctx, _studio):
    _studio.reset()
    yield _studio
    assert ctx.error == "GL_NO_ERROR"
