import pytest

from tests.engine import tiny_tables


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("THA_HF_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def package(tmp_path, monkeypatch):
    """Ships the tiny tables, as if made from the present `units.tsv`."""
    monkeypatch.setattr("tha_hf.engine.shipped.FOLDER", tmp_path / "compiled")
    tiny_tables.ship()
    return tmp_path / "compiled"
