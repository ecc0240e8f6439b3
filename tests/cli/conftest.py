import shutil
import sys
from pathlib import Path

import pytest

from cranecycle.cli.app import main

from building import ROOT
from made_logs import STEADY as LOG


@pytest.fixture
def on_screen(command, monkeypatch):
    """The lines that a command prints on a terminal of so many columns."""

    def on_screen(columns, *arguments):
        with monkeypatch.context() as patch:
            patch.setattr("cranecycle.cli.output._width", lambda: columns)
            status, out, err = command(*arguments)
        assert status == 0, err
        return out.splitlines()

    return on_screen


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `cranecycle` in a folder with rack.yaml, and gives its status and its two outputs."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("cranecycle.cli.output._width", lambda: 0)
    monkeypatch.setattr("warnings.formatwarning", None)  # The command sets its own.
    shutil.copy(ROOT / "config/racks/pallet.yaml", "rack.yaml")

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["cranecycle", *arguments])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code or 0, *capsys.readouterr()

    return command


@pytest.fixture
def run(command):
    """The same, with a log in moves.csv and stock.csv."""
    rows = zip(LOG.item, LOG.seconds, LOG.change, strict=True)
    moves = "".join(f"{LOG.names[i]},{s:.0f},{c}\n" for i, s, c in rows)
    Path("moves.csv").write_text(f"item,time,quantity\n{moves}")
    Path("stock.csv").write_text("item,stock\n" + "".join(f"{n},100\n" for n in LOG.names))
    return command
