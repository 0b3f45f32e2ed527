"""The wheel works away from the checkout, and the launcher copes with a bare Python."""

import os
import runpy
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from noisescape.tools.reference import CHECKOUT


def test_the_wheel_carries_every_shader_and_asset_and_draws_from_an_empty_folder(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path / "dist"]
    subprocess.run(build, cwd=CHECKOUT, check=True, capture_output=True)
    with zipfile.ZipFile(next(Path("dist").iterdir())) as wheel:
        wheel.extractall("site")
    data = [*(CHECKOUT / "shaders").rglob("*.*"), *(CHECKOUT / "assets").rglob("*.*")]
    package = tmp_path / "site" / "noisescape"
    assert [path for path in data if not (package / path.relative_to(CHECKOUT)).exists()] == []

    def run_installed(line):
        command = [sys.executable, "-m", "noisescape", *line.split()]
        environment = os.environ | {"PYTHONPATH": str(package.parent)}
        return subprocess.check_output(command, env=environment, text=True)

    assert str(package.resolve() / "shaders") in run_installed("info")
    assert run_installed("shot a.png --world alpine --size 32x18 --quality low") == "a.png\n"
    assert Path("a.png").stat().st_size > 0


@pytest.fixture
def launcher(tmp_path):
    """The globals of a copy of run.py, whose .venv is therefore in the test's folder."""
    for name in ("run.py", "pyproject.toml"):
        (tmp_path / name).write_bytes((CHECKOUT / name).read_bytes())
    return runpy.run_path(str(tmp_path / "run.py"))["main"].__globals__


def test_with_no_ensurepip_and_no_pip_the_launcher_fetches_pip_and_installs_once(
    launcher, tmp_path
):
    pretend_pip = tmp_path / "pip.py"
    pretend_pip.write_text("import sys; print(sys.prefix, sys.argv[-1], file=open('calls', 'a'))")
    really_succeeds = launcher["succeeds"]
    launcher["succeeds"] = lambda words: "-m" not in words and really_succeeds(words)
    launcher["PIP_ZIPAPP_URL"] = pretend_pip.as_uri()

    for extras in ("", "", "test", "test", ""):
        launcher["set_up"](extras)
    environment = tmp_path.resolve() / ".venv"
    assert Path("calls").read_text().splitlines() == [f"{environment} .", f"{environment} .[test]"]


def test_a_failed_install_is_reported_and_tried_again_next_time(launcher):
    launcher["find_pip"] = lambda: [sys.executable, "-c", "raise SystemExit(1)"]
    for _ in range(2):
        with pytest.raises(SystemExit, match="Setting up failed"):
            launcher["set_up"]("")
