"""The grammar of the command line. Values are checked by the code that uses them."""

import argparse
import os
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from noisescape.errors import InputError
from noisescape.settings import Settings, Sources, Vantage, is_preference, world_names
from noisescape.settings.lab import PAGES
from noisescape.settings.preferences import QUALITY_NAMES
from noisescape.settings.values import did_you_mean

WELCOME_WORLD = "highlands"
DEFAULT_COMMAND = "fly"

_WORLD = ("--config", "--world", "--heightmap", "--seed", "--set", "--at", "--look", "--time")
_PICTURE = (*_WORLD, "--quality", "--size", "--view")
_WINDOW = (*_PICTURE, "--frames", "--fullscreen")
_GLIDING = ("--race", "--autopilot", "--json")
_EXPORT_SWITCHES = ("--ahead", "--fit", "--textured", "--coarse")

COMMANDS: dict[str, tuple[str, tuple[str, ...]]] = {
    "fly": ("open the window (the default)", (*_WINDOW, "--tour")),
    "glide": ("fly a glider, freely or round the world's course", (*_WINDOW, *_GLIDING)),
    "walk": ("open the window, on foot", _WINDOW),
    "shot": ("render a settled still; needs no display", ("out", *_PICTURE, "--lab")),
    "record": (
        "film the tour to an .mp4, a .gif, a .webp or PNGs",
        ("out", *_PICTURE, "--seconds", "--fps", "--hold", "--flight"),
    ),
    "bench": ("time the tour", (*_PICTURE, "--frames", "--tuning", "--json")),
    "config": ("print the settings in effect, as TOML", (*_WORLD, "--quality")),
    "export": (
        "write a map, a mesh, or a tiled level",
        ("out", *_WORLD, "--extent", "--resolution", "--map", "--tiles", *_EXPORT_SWITCHES),
    ),
    "glsl": ("print GLSL that is ready to paste", ("name", *_WORLD, "--shadertoy")),
    "lab": ("open the window on the noise lab", ("page", *_WINDOW)),
    "info": ("print versions, driver and limits, for a bug report", ("--check",)),
}


def _path(word: str) -> Path:
    """With ~ expanded, which shells leave alone on Windows and after an equals sign."""
    return Path(os.path.expanduser(word))  # noqa: PTH111 (Path's own raises on an unknown ~name)


_ARGUMENTS: dict[str, dict[str, Any]] = {
    "out": {"metavar": "OUT", "type": _path, "help": "where to write; the ending picks the format"},
    "name": {
        "metavar": "NAME",
        "nargs": "*",
        "help": "a noise, a library or terrain; none lists all",
    },
    "page": {"metavar": "PAGE", "nargs": "?", "default": "", "help": ", ".join(PAGES)},
    "--config": {"metavar": "FILE", "type": _path, "help": "read this instead of ./config.toml"},
    "--world": {"metavar": "NAME", "help": "a saved .toml, a screenshot, or one of: {worlds}"},
    "--heightmap": {"metavar": "FILE", "help": "take the land from a picture or a grid of heights"},
    "--seed": {"metavar": "N", "help": "any whole number or any text"},
    "--set": {
        "metavar": "NAME=VALUE",
        "action": "append",
        "help": "change a setting, such as terrain.octaves=6; repeatable",
    },
    "--at": {"metavar": "X,Y,Z", "help": "position in metres; Y is up, north is -Z"},
    "--look": {"metavar": "YAW,PITCH[,ROLL]", "help": "degrees; yaw 0 is north, pitch -90 down"},
    "--time": {"metavar": "SECONDS", "help": "the clock that moves clouds and lava"},
    "--quality": {"metavar": "TIER", "help": ", ".join(QUALITY_NAMES)},
    "--size": {"metavar": "WxH", "help": "in pixels, such as 1280x720"},
    "--view": {
        "metavar": "VIEW",
        "default": "shaded",
        "help": "shaded, wireframe, lod, normals, height or mask",
    },
    "--frames": {"metavar": "N", "help": "how many frames to draw"},
    "--tour": {"action": "store_true", "help": "start on the automatic tour"},
    "--race": {"action": "store_true", "help": "start on the world's course"},
    "--autopilot": {
        "action": "store_true",
        "help": "let the autopilot race; with --json it needs no display, and prints the result",
    },
    "--fullscreen": {"action": "store_true", "help": "fill the screen"},
    "--lab": {"metavar": "PAGE", "help": f"draw a page of the noise lab: {', '.join(PAGES)}"},
    "--seconds": {"metavar": "S", "help": "length (default 10, or what a --flight needs)"},
    "--fps": {"metavar": "N", "default": 30, "help": "frames a second (default %(default)s)"},
    "--hold": {"action": "store_true", "help": "keep the camera still, instead of touring"},
    "--flight": {"metavar": "FILE", "type": _path, "help": "fly through its marked viewpoints"},
    "--ahead": {"action": "store_true", "help": "take the square that the view looks at"},
    "--fit": {"action": "store_true", "help": "spend all 16 bits on this square's own heights"},
    "--textured": {"action": "store_true", "help": "give a .glb textures, water and a plant table"},
    "--coarse": {
        "action": "store_true",
        "help": "leave out detail finer than a sample: far quicker",
    },
    "--tuning": {"action": "store_true", "help": "fly with a tuning key held down"},
    "--check": {"action": "store_true", "help": "also compile and draw every tier, as a test"},
    "--shadertoy": {"action": "store_true", "help": "add a mainImage that draws it"},
    "--json": {"action": "store_true", "help": "print JSON instead of a table"},
    "--extent": {"metavar": "METRES", "help": "side of the square centred on --at"},
    "--resolution": {"metavar": "N", "help": "samples along a side, both edges included"},
    "--map": {
        "metavar": "KIND",
        "action": "append",
        "help": "height (the default), normal, colour, splat, water, biome or lava. Several, with "
        "commas, make a level, which may have rivers and plants too",
    },
    "--tiles": {"metavar": "NxM", "help": "write a level of so many squares to the folder OUT"},
}
_TAKES_A_VALUE = [name for name in _ARGUMENTS if name[0] == "-" and "metavar" in _ARGUMENTS[name]]
_SETTING_OF_FLAG = {
    "seed": "seed",
    "heightmap": "heightmap.file",
    "quality": "display.quality",
    "at": "view.at",
    "look": "view.look",
    "time": "view.time",
}


def parse(words: Sequence[str]) -> argparse.Namespace:
    """Every command's options are attributes; those not given are None or their default."""
    words = _attach_values(words)
    arguments, unknown = _parser().parse_known_args(_command_first(words))
    if unknown:
        stray = unknown[0].partition("=")[0]
        hint = _split_value_hint(unknown[0], words) or _option_hint(stray, arguments.command)
        raise InputError(f"{arguments.command} does not take {stray!r}.{hint} See --help.")
    for option, _, value in (word.partition("=") for word in words):
        if value == "--" and option in _TAKES_A_VALUE:  # argparse before 3.13 drops this value
            if option != "--seed":
                raise InputError(f"{option} takes {_ARGUMENTS[option]['metavar']}, not '--'.")
            arguments.seed = arguments.seed or value
    return arguments


def sources_of(arguments: argparse.Namespace) -> Sources:
    """The files and overrides that the shared options name."""
    overrides: dict[str, object] = {}
    for assignment in arguments.set or []:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, as in terrain.octaves=6, not {name!r}")
        overrides[name] = value
    for flag, name in _SETTING_OF_FLAG.items():
        if getattr(arguments, flag, None) is not None:
            overrides[name] = getattr(arguments, flag)
    world = arguments.world and str(_path(arguments.world))
    if world is None and getattr(arguments, "flight", None):
        world = str(arguments.flight)
    return Sources(arguments.config, world, overrides)


def window_sources(arguments: argparse.Namespace) -> Sources:
    """The same, or WELCOME_WORLD if neither they nor config.toml say which world or where."""
    sources = sources_of(arguments)
    placing = "world", "heightmap", "seed", "set", "at"
    if any(getattr(arguments, flag, None) is not None for flag in placing):
        return sources
    config = Sources(sources.config).load()
    changed = [name for name in config.settings.differences(Settings()) if not is_preference(name)]
    return (
        sources if changed or config.vantage != Vantage() else replace(sources, world=WELCOME_WORLD)
    )


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="noisescape",
        description="Fly through endless worlds made of noise.",
        epilog="`noisescape COMMAND --help` lists a command's options. Those of fly need no "
        "command, as in `noisescape --world alpine --seed 7`.",
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    worlds = ", ".join(world_names())
    for command, (summary, names) in COMMANDS.items():
        subparser = commands.add_parser(
            command, help=summary, description=summary, allow_abbrev=False
        )
        for name in names:
            declared = _ARGUMENTS[name]
            subparser.add_argument(
                name, **declared | {"help": declared["help"].format(worlds=worlds)}
            )
    return parser


def _attach_values(words: Sequence[str]) -> list[str]:
    """`--at -5,0,0` becomes `--at=-5,0,0`, which argparse cannot mistake for two options."""
    attached: list[str] = []
    for word in words:
        if attached and attached[-1] in _TAKES_A_VALUE and not word.startswith("--"):
            attached[-1] += f"={word}"
        else:
            attached.append(word)
    return attached


def _command_first(words: list[str]) -> list[str]:
    """Options may come before the command, and the command may be left out."""
    if words[:1] in (["-h"], ["--help"], ["help"]):
        return [*words[1:2], "--help"]
    if words == ["--version"]:
        return ["info"]
    for index, word in enumerate(words):
        if word in COMMANDS:
            return [word, *words[:index], *words[index + 1 :]]
        if word.startswith("-") and word.partition("=")[0] not in _ARGUMENTS:
            break  # the next word may be this unknown option's value
        if not word.startswith("-"):
            hint = _command_hint(word) or _split_value_hint(word, words)
            raise InputError(f"there is no command {word!r}.{hint} See --help.")
    return [DEFAULT_COMMAND, *words]


def _command_hint(word: str) -> str:
    if word.lower() in world_names() or word.lower().endswith((".toml", ".png")):
        return " To open a world, use --world; for a heightmap, --heightmap."
    return did_you_mean(word, COMMANDS)


def _option_hint(option: str, command: str) -> str:
    owners = [other for other, (_, names) in COMMANDS.items() if option in names]
    if owners and option.startswith("-"):
        return f" It is an option of {', '.join(owners)}."
    return did_you_mean(option, [name for name in COMMANDS[command][1] if name.startswith("-")])


def _split_value_hint(stray: str, words: Sequence[str]) -> str:
    """For `--at 1 2 3` or `--seed my valley`, whose later words the option does not get."""
    for before, word in pairwise(words):
        option = before.partition("=")[0]
        if word == stray and option in _TAKES_A_VALUE and not stray.startswith("--"):
            return f" {option} takes one word, {_ARGUMENTS[option]['metavar']}; quote any spaces."
    return ""
