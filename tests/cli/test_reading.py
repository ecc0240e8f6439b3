"""The options of reading, from the command line and from a case."""

import inspect
import json
import re
import shlex
from pathlib import Path
from types import SimpleNamespace

import pytest

import cranecycle
from cranecycle.readers.table_options import DemandOptions
from cranecycle.released.cases import Case
from cranecycle.warehouse.journal.options import JournalOptions
from cranecycle.warehouse.site import Warehouse

JOURNAL = "Å\nsku:way:hall:qty\nA:out:1:1.000\n:out:1:2\n:in:1:9\nB:out:1:3\n:out:2:7\nZ:out:1:1\n"


@pytest.fixture
def run(command):
    Path("journal.csv").write_text(JOURNAL, encoding="cp850")
    return lambda typed: command(*shlex.split(typed))


@pytest.mark.parametrize(("count", "total"), [("quantity", "1,005"), ("lines", "3")])
def test_all_options_at_once(run, count, total):
    status, out, err = run(
        "times journal.csv --json --separator : --encoding cp850 --decimal , --rows 2:7 "
        f"--where way=out --where hall=1 --fill-down --keep 3 --count {count}"
    )
    assert status == 0, err
    assert f", {total} in all; busiest: 'A'" in json.loads(out)["reading"]


def test_an_option_can_be_pasted_from_an_error(run):
    Path("moves.csv").write_text("sku,the way,qty\nA,in,9\nA,out,2\nB,out,1\n")
    status, _, err = run("times moves.csv")
    assert status == 2
    status, out, _ = run("times moves.csv " + re.search(r"--where '.*?'", err)[0])
    assert status == 0
    assert "3 in all; busiest: 'A' (66.7%) and 'B' (33.3%)" in out


@pytest.mark.usefixtures("run")
def test_a_case_survives_json():
    keys = {"file": "journal.csv", "separator": ":", "encoding": "cp850", "decimal": "comma"}
    keys |= {"rows": "2:7", "where": {"way": "out", "hall": 1}, "fill_down": True}
    case = SimpleNamespace(**json.loads(json.dumps(dict(Case.checked(keys)))))
    assert Warehouse.of(case).demand.demand.tolist() == [1002, 3]


def test_every_option_is_a_keyword_a_key_and_in_the_help(run):
    keywords = list(inspect.signature(cranecycle.read_demand).parameters)[1:]
    assert sorted(keywords) == sorted(DemandOptions.names())
    assert set(keywords) <= set(Case.model_fields)
    assert {key.replace("_", "-") for key in keywords} <= set(
        re.findall(r"--(\S+)", run("times -h")[1])
    )


def test_version(run):
    assert run("--version") == (0, f"cranecycle {cranecycle.__version__}\n", "")


def test_a_colon_gets_no_word_of_yaml(run):
    assert run("times 80:20") == (2, "", "Error: 80:20 is not a case; write 80/20, with a slash\n")


def test_a_question_is_a_table(run):
    Path("two.csv").write_text("sku,north,south side\nA,9,5\nB,9,3\n")
    status, _, err = run("times two.csv")
    assert status == 2
    assert err.splitlines() == [
        "Error: two.csv: the demand could be 'north' or 'south side'; give one of these:",
        "  --demand 'north'       1 distinct: '9'",
        "  --demand 'south side'  2 distinct: '5', '3'",
        "  --count lines          one row is one request",
    ]


def test_the_reading_is_aligned_and_its_text_stays_text(run):
    Path("odd.csv").write_text("品番,picks\n<b>$1$[red],5\nB,3\n", encoding="utf-8")
    assert run("times odd.csv")[1].partition("says more.\n")[2].splitlines()[:3] == [
        "  role     column   example",
        "  item     '品番'   '<b>$1$[red]', 'B'",
        "  demand   'picks'  '5', '3'",
    ]
    html = cranecycle.read_demand("odd.csv")._repr_html_()
    assert "<table>" in html
    assert "&lt;b&gt;<span>$</span>1" in html
    assert cranecycle.Empirical([5, 3])._repr_html_() is None


def test_every_option_of_a_journal_is_a_keyword_and_a_key():
    keywords = list(inspect.signature(cranecycle.read_movements).parameters)[2:]
    assert keywords == JournalOptions.names()
    assert set(keywords) <= set(Case.model_fields)
    with pytest.raises(TypeError, match="perload"):
        cranecycle.read_movements("journal.csv", perload=4)
