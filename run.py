"""Runs Noisescape from this checkout, setting up .venv first. Needs only Python.

python3 run.py [ARGUMENTS]      noisescape [ARGUMENTS]
python3 run.py test [ARGUMENTS] pytest [ARGUMENTS]
python3 run.py lint             ruff, mypy and import-linter

There is no #! line: older `py` launchers on Windows would follow it to the Microsoft Store's stub.
"""

from __future__ import annotations  # so that an old Python gets as far as the version check

import hashlib
import os
import platform
import shlex
import shutil
import signal
import subprocess
import sys
import sysconfig
import urllib.request
import venv
from pathlib import Path

OLDEST_PYTHON = (3, 11)
NEWEST_PYTHON = (3, 15)  # for which the compiled packages are known to have wheels
NEWEST_ON_INTEL_MACS = (3, 13)
OLDEST_MACOS = 14
WINDOWS = os.name == "nt"
ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if WINDOWS else "bin")
PYTHON = PROGRAMS / ("python.exe" if WINDOWS else "python")
PIP_ZIPAPP_URL = "https://bootstrap.pypa.io/pip/pip.pyz"
DOWNLOAD_TIMEOUT_S = 60
# Fails in a .venv that was made by another Python, such as one that the user was told to replace.
SAME_PYTHON = f"import sys; sys.exit(sys.version != {sys.version!r})"

LINTERS = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"])
TEST_PROGRAMS = {"Xvfb": "xvfb", "xdotool": "xdotool", "glslangValidator": "glslang-tools"}


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        found = sys.version.split()[0]
        sys.exit(f"Noisescape needs Python 3.11 or later, not {found}. `uv run` can fetch one.")
    if arguments[:1] == ["test"]:
        set_up("test")
        name_missing_programs()
        return hand_over([str(PYTHON), "-m", "pytest", *arguments[1:]], ROOT)
    if arguments == ["lint"]:
        set_up("test,lint")
        statuses = [
            subprocess.call([str(PROGRAMS / name), *rest], cwd=ROOT) for name, *rest in LINTERS
        ]
        return int(any(statuses))
    set_up("")
    # The command printed on exit has to work for someone who has no `noisescape` on their path.
    launcher = ["py" if WINDOWS else "python3", sys.argv[0]]
    os.environ["NOISESCAPE_COMMAND"] = (subprocess.list2cmdline if WINDOWS else shlex.join)(
        launcher
    )
    return hand_over([str(PYTHON), "-P", "-m", "noisescape", *arguments], Path.cwd())


def set_up(extras: str) -> None:
    """Install into .venv, unless that was done for this folder, Python and pyproject.toml."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT) + sys.version.encode()
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(recipe).hexdigest()[:16]}"
    done = stamp.read_text().split() if stamp.exists() and PYTHON.exists() else []
    if done and (not extras or extras in done or "test,lint" in done):
        return

    print(f"Installing into {ENVIRONMENT}. This happens once.", file=sys.stderr)
    macos = platform.mac_ver()[0]
    free_threaded = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
    system = f"macosx-{platform.machine()}" if macos else sysconfig.get_platform()
    advice = wheel_advice(system, sys.version_info[:2], macos, free_threaded)
    if advice:
        print(f"{advice} Trying a compiler instead.", file=sys.stderr)
    try:
        if not succeeds([str(PYTHON), "-c", SAME_PYTHON]):
            venv.create(ENVIRONMENT, clear=True, symlinks=not WINDOWS)
        target = f".[{extras}]" if extras else "."
        install = [*find_pip(), "install", "--disable-pip-version-check", "--prefer-binary"]
        subprocess.run([*install, "--editable", target], cwd=ROOT, stdout=sys.stderr, check=True)
        stamp.write_text(" ".join([*done, extras or "base"]))
    except (OSError, subprocess.CalledProcessError) as error:
        remedy = advice or f"It needs a network, and to write to {ENVIRONMENT}."
        sys.exit(f"Setting up failed: {error}\n{remedy}")


def wheel_advice(system: str, python: tuple[int, int], macos: str, free_threaded: bool) -> str:
    """What to use instead, if moderngl or Dear ImGui has no wheel for this Python. Else nothing."""
    newest = NEWEST_ON_INTEL_MACS if system == "macosx-x86_64" else NEWEST_PYTHON
    versions = "Python {}.{} to {}.{}".format(*OLDEST_PYTHON, *newest)
    # A Python built for macOS 10 takes every later release to be 10.16.
    if macos and macos != "10.16" and int(macos.split(".")[0]) < OLDEST_MACOS:
        remedy = (
            f"on macOS {macos}: update to macOS {OLDEST_MACOS}, or run `xcode-select --install`"
        )
    elif system in ("win32", "win-arm64"):
        remedy = f"for {system}: use the 64-bit x86 build of {versions}, which runs on ARM too"
    elif system.startswith("linux") and system != "linux-x86_64":
        remedy = f"for {system}: install g++ and the headers of Python, X11, OpenGL and EGL"
    elif free_threaded:
        remedy = f"for free-threaded Python: use the ordinary build of {versions}"
    elif python > newest:
        remedy = "for Python {}.{} here: use {}".format(*python, versions)
    else:
        return ""
    return f"Some packages have no ready-made wheel {remedy}."


def find_pip() -> list[str]:
    """A pip that installs into .venv. Debian and Ubuntu ship Python without ensurepip or pip."""
    own = [str(PYTHON), "-m", "pip"]
    if succeeds([*own, "--version"]) or succeeds([str(PYTHON), "-m", "ensurepip"]):
        return own
    borrowed = [sys.executable, "-m", "pip", "--python", str(PYTHON)]
    if succeeds([*borrowed, "--version"]):
        return borrowed
    zipapp = ENVIRONMENT / "pip.pyz"
    print(f"This Python has no pip; fetching {PIP_ZIPAPP_URL}", file=sys.stderr)
    with urllib.request.urlopen(PIP_ZIPAPP_URL, timeout=DOWNLOAD_TIMEOUT_S) as response:
        zipapp.write_bytes(response.read())
    return [str(PYTHON), str(zipapp)]


def name_missing_programs() -> None:
    missing = [package for name, package in TEST_PROGRAMS.items() if not shutil.which(name)]
    if missing and sys.platform == "linux":
        print(f"Some tests need: sudo apt install {' '.join(missing)}", file=sys.stderr)


def succeeds(command: list[str]) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def hand_over(command: list[str], folder: Path) -> int:
    """Become the command, so that signals reach it. Windows has no true exec, so wait there."""
    os.chdir(folder)
    if not WINDOWS:
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Interrupted.")
