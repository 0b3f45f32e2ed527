"""What `noisescape glsl` prints can be pasted anywhere."""

import re
import subprocess

import pytest

from noisescape import paths
from noisescape.errors import InputError
from noisescape.render.gl.glsl import expand
from noisescape.tools.glsl import snippets

NAMES = snippets.function_names()
FILES = [*paths.SHADERS.glob("noise/*.glsl"), *paths.SHADERS.glob("passes/lab/materials/*.glsl")]


def validate(folder, sources):
    files = []
    for name, source in sources.items():
        for version in ("330 core", "300 es"):
            files.append(folder / f"{name}-{version[:3]}.frag")
            files[-1].write_text(f"#version {version}\n{source}\nvoid main() {{}}\n")
    done = subprocess.run(["glslangValidator", *files], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


@pytest.mark.needs("glslangValidator")
def test_each_function_compiles_alone_and_all_together(tmp_path):
    alone = {name: snippets.extract([name]) for name in NAMES}
    validate(tmp_path, {**alone, "all": snippets.extract(NAMES), "pasted": "".join(alone.values())})


@pytest.mark.needs("glslangValidator")
def test_each_file_compiles_with_only_its_own_includes(tmp_path):
    precision = "precision highp float;\nprecision highp int;\n"
    names = {file.stem: file.relative_to(paths.SHADERS).as_posix() for file in FILES}
    validate(tmp_path, {stem: precision + expand(name) for stem, name in names.items()})


def test_every_public_function_of_the_library_is_listed():
    source = "".join(file.read_text() for file in FILES)
    public = set(re.findall(r"^\w+ ((?!ns_)\w+)\(", source, re.MULTILINE))
    assert public == set(NAMES)
    assert public <= set(snippets.listing().split())


def test_a_snippet_holds_what_was_asked_with_credit_and_no_more():
    text = snippets.extract(["simplex4", "worley2"])
    assert "Perlin 2001" in text and "Worley 1996" in text
    assert "#version" not in text and "#include" not in text
    declared = re.findall(r"^(?:const )?\w+ (\w+)(?:\(| =)", text, re.MULTILINE)
    assert all(name.startswith(("ns_", "simplex4", "worley2")) for name in declared)
    assert "worley2Cracks" not in text and "ns_kernel3" not in text


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(InputError, match=r"'simplx4'.*simplex4"):
        snippets.extract(["perlin2", "simplx4"])
