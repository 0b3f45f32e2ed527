import pytest

from noisescape import load_world
from noisescape.game.course import lay_out


@pytest.fixture(scope="session")
def volcano():
    return load_world("volcano")


@pytest.fixture(scope="session")
def rings(volcano):
    return lay_out(volcano)
