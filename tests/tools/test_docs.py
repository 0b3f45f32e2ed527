"""The README and the docs say only what is true of this checkout."""

import re
import runpy
import shlex
from pathlib import Path

import pytest

from noisescape.arguments import COMMANDS, parse, sources_of
from noisescape.settings import GROUPS, limits
from noisescape.settings.vantage import ALL_NAMES
from noisescape.tools.glsl import snippets
from noisescape.tools.glsl.printing import SUMMARIES, glsl_text
from noisescape.tools.options import picture_size
from noisescape.tools.reference import CHECKOUT, generated_files

PATTERNS = ("README.md", "examples/*.md", "docs/**/*.md")
PAGES = [page for pattern in PATTERNS for page in sorted(CHECKOUT.glob(pattern))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"(?:noisescape|(?:python3?|py) run\.py(?! test| lint))(?: +(.*))?")
PLACEHOLDER = re.compile(r"\b[A-Z]{2,}\b|\b[NS]\b|\.\.\.|\u2026|--help")


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, *languages):
    return [code for language, code in FENCE.findall(text_of(page)) if language in languages]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def commands(page):
    """Lines of shell blocks, and inline code that goes beyond naming a command."""
    shell = "".join(blocks(page, "sh", "bash", "console")).replace("\\\n", "").splitlines()
    inline = re.findall(r"`(noisescape [^`\s]+ [^`]+)`", FENCE.sub("", text_of(page)))
    lines = (line.removeprefix("$ ").removeprefix("uv run ") for line in [*shell, *inline])
    found = filter(None, map(COMMAND.fullmatch, lines))
    return [re.split(" [>|] ", match[1] or "")[0] for match in found]


def test_generated_files_match_the_schema():
    stale = [path.name for path, text in generated_files().items() if text_of(path) != text]
    assert stale == [], "run: python -m noisescape.tools.reference"


def test_the_stated_limits_are_the_enforced_ones():
    page = text_of(CHECKOUT / "docs" / "settings.md")
    enforced = [f"{value:,.0f}" for name, value in vars(limits).items() if name.startswith("MAX_")]
    assert [number for number in enforced if not re.search(rf"[ \u00b1]{number} ", page)] == []


def test_every_command_and_option_is_in_the_reference():
    page = text_of(CHECKOUT / "docs" / "commands.md")
    options = {name for _, names in COMMANDS.values() for name in names if name.startswith("--")}
    assert [name for name in [*COMMANDS, *options] if f"`{name}" not in page] == []


def test_links_lead_somewhere():
    broken = []
    for page in PAGES:
        prose = FENCE.sub("", text_of(page))
        for link in re.findall(r'(?:\]\(|src=")(?!\w+:)([^)"\s]+)', prose):
            name, _, anchor = link.partition("#")
            target = page.parent / name if name else page
            named_heading = anchor and target.suffix == ".md"
            if not target.exists() or (named_heading and anchor not in anchors(target)):
                broken.append(f"{page.name}: {link}")
    assert broken == []


def test_every_picture_is_shown_somewhere():
    text = "".join(map(text_of, PAGES))
    pictures = (CHECKOUT / "docs" / "pictures").iterdir()
    assert [picture.name for picture in pictures if f"/{picture.name}" not in text] == []


def test_files_that_are_named_exist():
    path = r"(?<![\w/.-])(?:assets|benchmarks|demo|docs|examples|shaders|tests)/[\w/.-]*[\w/]"
    named = [(page.name, name) for page in PAGES for name in re.findall(path, text_of(page))]
    assert [(page, name) for page, name in named if not any(CHECKOUT.glob(f"{name}*"))] == []


def test_settings_that_are_named_exist():
    setting = rf"`((?:{'|'.join(GROUPS)})\.\w+)[`=]"
    named = {name for page in PAGES for name in re.findall(setting, text_of(page))}
    files = (".py", ".glsl", ".frag", ".vert", ".md", ".toml", ".png")
    assert [name for name in named if name not in ALL_NAMES and not name.endswith(files)] == []


@pytest.mark.parametrize("page", [p for p in PAGES if commands(p)], ids=lambda page: page.name)
def test_commands_are_accepted(page, monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    for line in commands(page):
        if PLACEHOLDER.search(line.partition(" #")[0]):
            continue
        words = shlex.split(line, comments=True)
        arguments = parse(words)
        assert arguments.command in (*words, "fly")
        picture_size(getattr(arguments, "size", None))
        if "world" in arguments:
            if Path(arguments.world or "").suffix and not Path(arguments.world).exists():
                arguments.world = None  # a file of the reader's own
            for flag in ("heightmap", "flight"):
                if not Path(getattr(arguments, flag, None) or "").exists():
                    setattr(arguments, flag, None)
            arguments.config = None
            sources_of(arguments).load()


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_snippets_run(page):
    """Those that import nothing of ours are excerpts, which only have to be Python."""
    names = {}
    for code in blocks(page, "python"):
        program = compile(code, page.name, "exec")
        if re.search(r"^(import|from) noisescape", code, re.MULTILINE):
            exec(program, names)
            assert len(names) > 1


def test_glsl_snippets_call_only_noises_that_the_library_has():
    code = "".join(block for page in PAGES for block in blocks(page, "glsl", "gdshader"))
    called = set(re.findall(r"\b(?![iub]?vec|mat|log2|exp2)([a-z]+[1-4]\w*)\(", code))
    assert called
    assert called - set(snippets.listing().split()) == set()


def test_library_functions_that_are_named_exist():
    call = r"\b((?:cloud|cdlod|lava|atmosphere|erosion|terrain|default)s?[A-Z]\w*)\("
    named = {name for page in PAGES for name in re.findall(call, text_of(page))}
    printed = glsl_text(list(SUMMARIES))
    assert len(named) > 20
    assert [name for name in named if f" {name}(" not in printed] == []


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "toml")], ids=lambda p: p.name)
def test_settings_snippets_load_and_change_something(page, run):
    for code in blocks(page, "toml"):
        Path("example.toml").write_text(code, encoding="utf-8")
        outcome = run("config --config example.toml")
        assert outcome.status == 0, outcome.said
        assert outcome.out != run("config").out


@pytest.mark.parametrize("path", sorted(CHECKOUT.glob("benchmarks/*.py")), ids=lambda p: p.name)
def test_benchmarks_still_import(path):
    assert callable(runpy.run_path(str(path))["main"])
