"""Fixtures shared by every folder of tests."""

import os
import shutil
import sys
import tempfile

import pytest

from noisescape.errors import STRICT_VARIABLE
from noisescape.render.software.rewrites import PLAIN_VARIABLE
from noisescape.settings.reopening import PROGRAM_VARIABLE, UV_VARIABLE
from noisescape.world.drainage.opening_cache import FOLDER_VARIABLE

for variable in (PROGRAM_VARIABLE, UV_VARIABLE):  # how the tests were started is no matter
    os.environ.pop(variable, None)
os.environ[STRICT_VARIABLE] = "1"
# The pictures are tiny, so llvmpipe would spend longer optimising a shader than running it.
os.environ.setdefault("GALLIVM_PERF", "nopt")
# Mesa is given the shaders that a GPU gets, and is held to the rules of plain OpenGL 3.3.
os.environ[PLAIN_VARIABLE] = "1"
os.environ["MESA_GL_VERSION_OVERRIDE"] = "3.3"
os.environ["MESA_GLSL_VERSION_OVERRIDE"] = "330"
os.environ["MESA_EXTENSION_OVERRIDE"] = "-GL_ARB_ES2_compatibility"  # it relaxes framebuffer rules
_cache = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)  # never the user's own
os.environ[FOLDER_VARIABLE] = os.environ["NOISESCAPE_DATA"] = _cache.name


def pytest_runtest_setup(item):
    """Skips a test marked `needs("Xvfb", ...)` or `needs("linux")` where one of those is absent."""
    needed = [name for marker in item.iter_markers("needs") for name in marker.args]
    if "Xvfb" in needed:
        needed.append("linux")  # elsewhere pyglet opens its windows without X
    if missing := [name for name in needed if name != sys.platform and not shutil.which(name)]:
        pytest.skip(f"needs {', '.join(missing)}")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs everything, so a skip there is a failure."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"skipped in CI: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def _shared_context():
    from noisescape.render.gl.context import headless_context

    return headless_context()


@pytest.fixture(scope="session")
def _resting_place(_shared_context):
    with _shared_context:
        return _shared_context.simple_framebuffer((1, 1))


@pytest.fixture
def ctx(_shared_context, _resting_place):
    """One headless OpenGL context for the whole run, current while the test runs."""
    _shared_context.__enter__()
    _resting_place.use()  # moderngl binds the last framebuffer again, though a test released it
    _shared_context.clear_errors()
    return _shared_context


@pytest.fixture
def torn_creases(monkeypatch):
    """Format 1 let gullies tear the ground at creases. With that put back, its heights return."""
    monkeypatch.setattr(
        "noisescape.world.terrain.creases._off_crease", lambda away, *_: 1 + 0 * away
    )
