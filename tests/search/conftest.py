import pytest

from equicolor import solve


@pytest.fixture
def no_enumeration(monkeypatch):
    """Tiny inputs then go the way of large ones, and can still be judged by brute force."""
    monkeypatch.setattr(solve, "try_everything", lambda *arguments: None)


@pytest.fixture
def no_search(monkeypatch, no_enumeration):
    """Leaves only the first coloring, the bounds, the proof and the constructions."""
    monkeypatch.setattr(solve, "race", lambda *arguments: None)
    monkeypatch.setattr(solve, "even_sizes", lambda *arguments: None)
