import shutil
import sys
from pathlib import Path

import pytest
from made_logs import STEADY as LOG

from cranecycle.cli.app import main

from building import ROOT


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command in a folder with rack.yaml, moves.csv and stock.csv."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr("warnings.formatwarning", None)  # The command sets its own.
    shutil.copy(ROOT / "config/racks/pallet.yaml", "rack.yaml")
    rows = zip(LOG.item, LOG.seconds, LOG.change, strict=True)
    moves = "".join(f"{LOG.names[i]},{s:.0f},{c}\n" for i, s, c in rows)
    Path("moves.csv").write_text(f"item,time,quantity\n{moves}")
    Path("stock.csv").write_text("item,stock\n" + "".join(f"{n},100\n" for n in LOG.names))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["cranecycle", *arguments])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code or 0, *capsys.readouterr()

    return run
