"""The schema of every setting, and the files that store them."""

from noisescape.settings.atomic import unused_path
from noisescape.settings.model import GROUPS, SPECS, Settings, is_preference, show_value
from noisescape.settings.reopening import reopen_command
from noisescape.settings.seeds import show_seed
from noisescape.settings.sources import Sources, open_world, world_names
from noisescape.settings.spec import Spec
from noisescape.settings.vantage import Setup, Vantage
from noisescape.settings.writing import save_picture, save_world

__all__ = [
    "GROUPS",
    "SPECS",
    "Settings",
    "Setup",
    "Sources",
    "Spec",
    "Vantage",
    "is_preference",
    "open_world",
    "reopen_command",
    "save_picture",
    "save_world",
    "show_seed",
    "show_value",
    "unused_path",
    "world_names",
]
