"""Keeps config.toml and the tables of docs/settings.md in step with the schema.

After changing a setting, run `python -m noisescape.tools.reference` in a checkout.
"""

from pathlib import Path

import tomlkit

from noisescape.paths import SHADERS
from noisescape.settings import GROUPS, SPECS, Setup, is_preference
from noisescape.settings.atomic import atomic_file
from noisescape.settings.values import allowed
from noisescape.settings.writing import config_text

CHECKOUT = SHADERS.parent
MARKER = "<!-- Below here is written by `python -m noisescape.tools.reference`. -->\n"

_CONFIG_HEADING = """\
# Every setting of Noisescape, at its default. This file is read from the working folder,
# and any line may be left out. --world and flags override it. See docs/settings.md.

"""


def generated_files() -> dict[Path, str]:
    """What each file should hold."""
    page = CHECKOUT / "docs" / "settings.md"
    introduction = page.read_text(encoding="utf-8").partition(MARKER)[0]
    return {
        CHECKOUT / "config.toml": _CONFIG_HEADING + config_text(Setup()),
        page: introduction + MARKER + "".join(map(_table, GROUPS)),
    }


def _table(group: str) -> str:
    kind = " A preference." if is_preference(group) else ""
    lines = [
        f"\n### {group}\n\n{GROUPS[group]}{kind}\n",
        "| Setting | Default | Takes | What it does |",
        "| --- | --- | --- | --- |",
    ]
    for name, spec in SPECS.items():
        if name.startswith(f"{group}."):
            default = tomlkit.item(spec.default).as_string()
            lines.append(f"| `{name}` | `{default}` | {allowed(spec)} | {spec.help} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for path, text in generated_files().items():
        with atomic_file(path) as file:
            file.write(text.encode())
        print(path)
