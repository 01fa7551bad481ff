from pathlib import Path

import pytest

from mcmd_geo.typography import subsets
from mcmd_geo.typography.fonts import font_file


@pytest.fixture
def cut(tmp_path, monkeypatch):
    """Ask for a cut as a new process would, and note each one that has to be made."""
    made = []

    def ask(text, family="DejaVu Sans"):
        return subsets.subset.__wrapped__(Path(font_file(family).path), 0, frozenset(text))

    def make(path, face, codes):
        made.append(f"{path.name} {codes}".encode())
        return made[-1]

    monkeypatch.setattr("platformdirs.user_cache_dir", lambda name: tmp_path)
    monkeypatch.setattr(subsets, "_cut", make)
    return ask, made


def test_each_cut_is_made_once(cut):
    ask, made = cut
    assert ask("ab") == ask("ba") == made[0]
    assert len(made) == 1
    assert len({ask("ab"), ask("abc"), ask("ab", "Source Sans Pro")}) == 3


@pytest.mark.parametrize("length", [0, 10, -1])
def test_a_broken_file_is_replaced(cut, tmp_path, length):
    ask, made = cut
    whole = ask("ab")
    (kept,) = (tmp_path / "fonts").iterdir()
    kept.write_bytes(kept.read_bytes()[:length])
    assert ask("ab") == ask("ab") == whole
    assert len(made) == 2


def test_a_cache_that_cannot_be_written_is_done_without(cut, tmp_path):
    ask, made = cut
    (tmp_path / "fonts").touch()
    assert [ask("ab"), ask("ab")] == made
