"""The command that returns to a view, safe to paste into a shell whatever the seed holds."""

import os
import re
import shlex
from contextlib import suppress
from pathlib import Path

from noisescape.errors import InputError
from noisescape.settings.heightmap.location import FILE
from noisescape.settings.model import Settings, is_preference
from noisescape.settings.sources import Sources, open_world, world_names
from noisescape.settings.vantage import Vantage

PROGRAM_VARIABLE = "NOISESCAPE_COMMAND"  # set by the launcher, whose user has no `noisescape`
UV_VARIABLE = "UV_RUN_RECURSION_DEPTH"  # set by `uv run`, whose user has none either

_WINDOWS_BARE = re.compile(r"[A-Za-z0-9_=.+-]+")
_WINDOWS_QUOTABLE = re.compile(r"[\w =.,'+-]+")  # literal in quotes to both cmd and PowerShell


def reopen_command(
    settings: Settings,
    vantage: Vantage,
    sources: Sources | None = None,
    view: str = "shaded",
    windows: bool = os.name == "nt",
    command: tuple[str, ...] = (),
) -> str:
    """One line that opens the window on this world and view, with no file but its heightmap."""
    world = sources.world if sources and sources.world in world_names() else None
    words = [*command, "--world", world] if world else [*command]

    # The 32 bits of a seed make the same world, so they stand in for text that cannot be quoted.
    seed = str(settings.seed)
    quotable = _WINDOWS_QUOTABLE.fullmatch(seed) if windows else seed.isprintable()
    words.append(f"--seed={seed if quotable else settings.seed32}")
    if vantage.at:
        words.append(f"--at={_numbers(*vantage.at)}")
    if vantage.look:
        words.append(f"--look={_numbers(*vantage.look)}")
    if not command:
        words.append(f"--time={_numbers(vantage.time)}")
    if view != "shaded":
        words += ["--view", view]
    for name, value in _changes(settings, world).items():
        words += ["--set", f"{name}={value}"]

    quote = _quote_for_windows if windows else shlex.quote
    return " ".join([_program(), *map(quote, words)])


def course_command(settings: Settings, sources: Sources) -> str:
    """One line that starts this world's race."""
    return reopen_command(settings, Vantage(), sources, command=("glide", "--race"))


def _program() -> str:
    """How this user starts Noisescape."""
    under_uv = UV_VARIABLE in os.environ
    return os.environ.get(PROGRAM_VARIABLE, "uv run noisescape" if under_uv else "noisescape")


def _changes(settings: Settings, world: str | None) -> dict[str, object]:
    """What must be set, whether or not the command is run beside this folder's config.toml."""
    changes = settings.differences(open_world(world, Settings()).settings if world else Settings())
    with suppress(InputError):
        changes |= settings.differences(Sources(world=world).load().settings)
    if FILE in changes:
        changes[FILE] = settings.stored_in(Path())[FILE]
        changes |= {name: settings.get(name) for name in ("terrain.base", "clouds.altitude")}
    return {
        name: value
        for name, value in changes.items()
        if name == "camera.fov" or not (name == "seed" or is_preference(name))
    }


def _numbers(*numbers: float) -> str:
    return ",".join(f"{number:.3f}".rstrip("0").rstrip(".") for number in numbers)


def _quote_for_windows(word: str) -> str:
    return word if _WINDOWS_BARE.fullmatch(word) else f'"{word}"'
