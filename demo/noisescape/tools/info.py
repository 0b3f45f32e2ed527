"""Versions, driver and limits, for a bug report."""

import platform
import re
from contextlib import suppress
from importlib import metadata

from noisescape.errors import NoisescapeError
from noisescape.paths import SHADERS
from noisescape.render.gl.context import describe, headless_context
from noisescape.settings import limits


def info_text() -> str:
    """Works without OpenGL too, since that is when it is most needed."""
    sections = {"Versions": _versions(), "OpenGL": _driver(), "Limits": _limits()}
    return "\n\n".join(
        "\n".join([title, *(f"  {name:33}{value}" for name, value in rows.items())])
        for title, rows in sections.items()
    )


def _versions() -> dict[str, str]:
    packages = ["noisescape"]
    with suppress(metadata.PackageNotFoundError):  # a checkout that is merely on the path
        needed = [line for line in metadata.requires("noisescape") or [] if "extra ==" not in line]
        packages += [re.split(r"[^\w.-]", line)[0] for line in needed]
        packages.append("glcontext")
    return {
        **{package: _version(package) for package in packages},
        "python": platform.python_version(),
        "system": platform.platform(),
        "shaders": str(SHADERS),
    }


def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "not installed"


def _driver() -> dict[str, str]:
    try:
        return describe(headless_context())
    except NoisescapeError as error:
        return {"not available": str(error).replace("\n", " ")}


def _limits() -> dict[str, str]:
    return {name.lower(): f"{value:,.0f}" for name, value in vars(limits).items() if name.isupper()}
