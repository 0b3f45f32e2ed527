"""The CDLOD library under a quadtree that is built here, by the rule in its header."""

import itertools
import math

import numpy as np
import pytest

GRID, CELLS_PER_DISTANCE = 16, 64.0
BODY = """Cdlod lod = defaultCdlod();
    lod.eye = b.yz;
    CdlodVertex placed = cdlodVertex(lod, a.xy, b.x, a.zw);
    result = vec4(placed.offset, placed.morph, 0.0);"""


def leaves(eye, x=-256.0, z=-256.0, size=512.0):
    gaps = [max(low - at, at - low - size, 0.0) for low, at in zip((x, z), eye, strict=True)]
    cell, half = size / GRID, size / 2
    if cell == 0.25 or math.hypot(*gaps, 2.0) >= CELLS_PER_DISTANCE * cell:
        return [(x, z, size)]
    corners = itertools.product((x, x + half), (z, z + half))
    return [leaf for corner in corners for leaf in leaves(eye, *corner, half)]


@pytest.mark.parametrize("eye", [(0.0, 0.0), (37.3, -11.9), (-100.1, 63.99)])
def test_neighbouring_chunks_share_every_vertex_of_their_edges(run, eye):
    chunks = leaves(eye)
    steps, zeros = np.arange(GRID + 1), np.zeros(GRID + 1)
    edges = np.r_[np.c_[zeros, steps], np.c_[zeros + GRID, steps]]  # west, then east
    rows = [(x, z, *point, size / GRID, *eye) for x, z, size in chunks for point in edges]
    placed = run("cdlod", BODY, rows)[:, 1].reshape(len(chunks), 2, -1)
    levels_met = set()
    for (i, (x, z, size)), (j, (x2, z2, size2)) in itertools.permutations(enumerate(chunks), 2):
        start, end = max(z, z2) - eye[1], min(z + size, z2 + size2) - eye[1]
        if x + size == x2 and start < end:
            ours, theirs = (
                {v for v in edge if start - 1e-3 <= v <= end + 1e-3}
                for edge in (placed[i, 1], placed[j, 0])
            )
            assert ours == theirs
            levels_met.add(size / size2)
    assert levels_met == {0.5, 1.0, 2.0}


def test_a_vertex_slides_without_a_jump_from_its_own_grid_to_its_parents(run):
    eyes = np.linspace(0.0, -130.0, 500)
    rows = [(0, 0, 1, 0, 1.0, x, 0) for x in eyes]
    position = run("cdlod", BODY, rows)[:, 0] + eyes
    assert (position[0], position[-1]) == pytest.approx((1.0, 0.0), abs=1e-4)
    assert np.abs(np.diff(position)).max() < 0.02
