from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def printed():
    return Path(__file__).parents[3] / "data" / "printed_equations.toml"


@pytest.fixture
def edited(printed, tmp_path):
    """Write a copy of the printed forms with (equation, old, new) edits, and return its path."""

    def edit(*edits):
        text = printed.read_text(encoding="utf-8")
        for number, old, new in edits:
            before, header, after = text.partition(f"\n[{number}]\n")
            assert old in after.partition("\n[")[0]
            text = before + header + after.replace(old, new, 1)
        path = tmp_path / "printed.toml"
        path.write_text(text, encoding="utf-8")
        return path

    return edit
