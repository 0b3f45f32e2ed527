"""The README and the docs say only what is true of this checkout."""

import ast
import re
import runpy
import shlex
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from PIL import Image

from noisescape import load_world
from noisescape.arguments import COMMANDS, parse
from noisescape.settings import GROUPS, limits
from noisescape.settings.vantage import ALL_NAMES
from noisescape.tools.glsl import snippets
from noisescape.tools.glsl.printing import SUMMARIES, glsl_text
from noisescape.tools.options import picture_size
from noisescape.tools.reference import CHECKOUT, generated_files
from noisescape.world.quality import QUALITIES

PATTERNS = ("README.md", "examples/*.md", "docs/**/*.md")
PAGES = [page for pattern in PATTERNS for page in sorted(CHECKOUT.glob(pattern))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"(?:noisescape|(?:python3?|py) run\.py(?! test| lint))(?: +(.*))?")
PLACEHOLDER = re.compile(r"\b[A-Z]{2,}\b|\b[NS]\b|\.\.\.|\u2026|--help")
NAMES_IN_A_FILE = re.compile(
    r"((?:`\w+(?:\([^`]*\))?`(?:,| and)? )+)(?:is |are )?(?:in|of|from) "
    r"`([\w/.-]+\.(?:py|glsl|frag|vert|toml))`"
)
SOURCES = [
    path for top in ("demo", "shaders", "examples") for path in (CHECKOUT / top).rglob("*.*")
]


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
    return [re.split(" (?:>+|[|]) ", match[1] or "")[0] for match in found]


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
    files = (".py", ".glsl", ".frag", ".vert", ".md", ".toml", ".png", ".geojson")
    assert [name for name in named if name not in ALL_NAMES and not name.endswith(files)] == []


def recommended_in_messages():
    """In backticks, in any string of the source that is not a docstring."""
    for path in (CHECKOUT / "demo").rglob("*.py"):
        nodes = list(ast.walk(ast.parse(text_of(path))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        for node in nodes:
            if isinstance(node, ast.Constant) and node not in docstrings:
                found = re.findall(r"`(?:noisescape |(?=glsl |--set ))([^`]+)`", str(node.value))
                yield from (re.sub("^--set", "glsl terrain --set", line) for line in found)


def test_every_command_that_the_docs_or_a_message_recommend_runs(run, monkeypatch):
    """Each is made small. With no display, a window's command draws a still."""
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.setattr("noisescape.tools.check.findings", list)  # which test_portability.py runs
    for tier in ("low", "medium", "high"):
        small = replace(QUALITIES["low"], still_frames=1, horizon_map=32, base_texels=32)
        monkeypatch.setitem(QUALITIES, tier, small)
    shutil.copytree(CHECKOUT / "examples", "examples")
    for own in ("hills.png", "big.png", "valley.tif"):  # files of the reader's own
        Image.open("examples/sketch.png").resize((64, 64)).save(own)
    load_world("isle").save("island.toml")
    assert run("shot screenshot.png --size 8x8 --view mask").status == 0
    small = {
        "--extent": "500",
        "--size": "16x10",
        "--frames": "1",
        "--seconds": "0.1",
        "--resolution": "9",
    }
    lines = [*(line for page in PAGES for line in commands(page)), *recommended_in_messages()]
    lines = [line.partition(" #")[0].strip() for line in lines if not line.endswith("--flight")]
    failures = {}
    for line in dict.fromkeys(line for line in lines if not PLACEHOLDER.search(line)):
        words = shlex.split(line)
        options = COMMANDS[parse(words).command][1]
        picture_size(getattr(parse(words), "size", None))
        words += [word for pair in small.items() if pair[0] in options for word in pair]
        if (outcome := run(words)).status:
            failures[line] = outcome.said
    assert "glsl fbm erosion" in lines
    assert failures == {}


def test_every_name_that_glsl_lists_can_be_printed(run):
    functions, libraries = run("glsl").out.split("\n\n")
    names = [*functions.split(), *(line.split()[0] for line in libraries.splitlines())]
    assert {"perlin", "materials", "perlin2", "erosion"} <= set(names)
    assert [name for name in names if not glsl_text([name])] == []


def test_every_name_is_in_the_file_that_the_docs_say():
    """In one clause, the names before a file are its own: `wavesAt` in `waves.glsl`."""
    wrong, checked = [], 0
    for page in PAGES:
        for clause in re.split(r"[.;:]\s|\||\n\n", FENCE.sub("", text_of(page))):
            for names, file in NAMES_IN_A_FILE.findall(" ".join(clause.split())):
                paths = [path for path in SOURCES if path.as_posix().endswith(f"/{file}")]
                for name in re.findall(r"`(\w+)", names):
                    checked += 1
                    if not any(re.search(rf"\b{name}\b", text_of(path)) for path in paths):
                        wrong.append((page.name, name, file))
    assert checked > 3
    assert wrong == []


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
    call = r"\b((?:cloud|cdlod|lava|atmosphere|erosion|water|rock|terrain|default)s?[A-Z]\w*)\("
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
