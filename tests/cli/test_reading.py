"""The options of reading, from the command line and from a case."""

import inspect
import json
import re
import shlex
from pathlib import Path
from types import SimpleNamespace

import pytest

import cranecycle
from cranecycle.demand.options import DemandOptions
from cranecycle.settings.case import Case
from cranecycle.warehouse import Warehouse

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
