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


@pytest.mark.parametrize(
    ("system", "python", "macos", "told"),
    [
        ("linux-x86_64", (3, 15), "", ""),
        ("win-amd64", (3, 11), "", ""),
        ("macosx-arm64", (3, 15), "14.2", ""),
        ("macosx-x86_64", (3, 13), "10.16", ""),
        ("macosx-x86_64", (3, 14), "15.0", "use Python 3.11 to 3.13"),
        ("macosx-arm64", (3, 12), "13.6", "update to macOS 14"),
        ("win-arm64", (3, 12), "", "64-bit x86 build of Python 3.11 to 3.15"),
        ("linux-aarch64", (3, 12), "", "install g++"),
        ("win-amd64", (3, 16), "", "use Python 3.11 to 3.15"),
    ],
)
def test_where_there_is_no_wheel_the_launcher_says_what_to_use(
    launcher, system, python, macos, told
):
    advice = launcher["wheel_advice"](system, python, macos, free_threaded=False)
    assert told in advice if told else not advice


def test_pip_is_asked_for_wheels_and_their_lack_is_not_blamed_on_the_network(launcher, capfd):
    launcher["find_pip"] = lambda: [sys.executable, "-c", "import sys; sys.exit(str(sys.argv))"]
    launcher["NEWEST_PYTHON"] = launcher["NEWEST_ON_INTEL_MACS"] = (3, 10)
    with pytest.raises(SystemExit, match="no ready-made wheel") as refusal:
        launcher["set_up"]("")
    assert "network" not in str(refusal.value)
    assert "--prefer-binary" in capfd.readouterr().err


def test_a_failed_install_is_reported_and_tried_again_next_time(launcher):
    launcher["find_pip"] = lambda: [sys.executable, "-c", "raise SystemExit(1)"]
    for _ in range(2):
        with pytest.raises(SystemExit, match="Setting up failed"):
            launcher["set_up"]("")
