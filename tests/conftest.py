"""Fixtures shared by every folder of tests."""

import pytest


@pytest.fixture(scope="session")
def _shared_context():
    from noisescape.render.context import headless_context

    return headless_context()


@pytest.fixture
def ctx(_shared_context):
    """One headless OpenGL context for the whole run, current while the test runs."""
    _shared_context.__enter__()
    return _shared_context
