"""The help and the inset fit the smallest window that the interface is laid out for."""

import numpy as np
import pytest
from imgui_bundle import imgui

from noisescape.settings import Settings, Sources
from noisescape.viewer.gui import SMALLEST_LAYOUT, Gui
from noisescape.viewer.help import draw_help
from noisescape.viewer.profile_inset import ProfileInset
from noisescape.viewer.session import Session
from noisescape.world.flight.camera import Camera


@pytest.fixture
def covered(ctx):
    """Draws something, and gives the corners of the box round it."""
    gui = Gui(ctx)

    def covered(draw):
        for _ in range(3):  # a window finds its size from the frame before
            gui.begin(SMALLEST_LAYOUT, 1.0, 0.01)
            draw()
            imgui.render()
        corners = [
            (vertex.pos.x, vertex.pos.y)
            for each in imgui.get_draw_data().cmd_lists
            for vertex in each.vtx_buffer
        ]
        return np.min(corners, axis=0), np.max(corners, axis=0)

    yield covered
    gui.close()


@pytest.mark.parametrize("changes", [{}, {"keys.help": "Ctrl+Shift+F1, Backspace"}])
def test_help_fits(covered, changes):
    keys = Settings().changed({"keys.reset": "R", **changes}).keys
    least, most = covered(lambda: draw_help(keys))
    assert (least > 1).all()
    assert (most < np.subtract(SMALLEST_LAYOUT, 1)).all()


def test_the_inset_leaves_most_of_the_picture(covered):
    session, inset = Session(Settings(), Camera((0.0, 3000.0, 0.0)), Sources()), ProfileInset()
    least, most = covered(lambda: inset.draw(session, (8.0, 300.0)))
    assert np.prod(most - least) < 0.09 * np.prod(SMALLEST_LAYOUT)
