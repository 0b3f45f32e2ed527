from typing import NamedTuple

import pytest

from noisescape.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    said: str


@pytest.fixture(autouse=True)
def empty_working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(capsys, caplog):
    """Runs a command line in this process, which spares each test the imports."""

    def run_command(line):
        caplog.clear()
        status = main(line.split() if isinstance(line, str) else line)
        return Outcome(status, capsys.readouterr().out, caplog.text)

    return run_command
