import pytest

from ddgsat.groups import library


@pytest.fixture
def without_gap(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(library, "_from_gap", {})
