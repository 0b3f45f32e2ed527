import pytest


@pytest.fixture(autouse=True)
def empty_working_folder(tmp_path, monkeypatch):
    """Away from the checkout's config.toml, and from anything its owner changed there."""
    monkeypatch.chdir(tmp_path)
