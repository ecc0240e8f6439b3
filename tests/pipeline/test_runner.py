"""What a job's receipt records."""

import subprocess
import sys

import nbformat
import pytest

from cranecycle.pipeline.reruns.receipts import Key, Receipt, content

from building import ROOT

INPUTS = ["results/one.json", "results/two.json"]


@pytest.fixture
def job(tmp_path, monkeypatch):
    """Run code as a job that has two inputs. Returns its receipt."""
    monkeypatch.chdir(tmp_path)
    for name in (*INPUTS, "results/other.json", "data/.hidden/fruit.txt", "fruit.txt"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("plum\n")

    def run(code, *arguments):
        Key("recipe", 1, INPUTS, ["out"]).save("out")
        (tmp_path / "workflow").mkdir(exist_ok=True)
        (tmp_path / "workflow/script.py").write_text(f"open('out', 'a').write('.')\n{code}")
        runner = sys.executable, "-m", "cranecycle.pipeline.reruns.runner", "out", "--"
        subprocess.run([*runner, "workflow/script.py", *arguments], check=True)
        return Receipt.load("out")

    return run


def users_files(receipt):
    return {name for name in receipt.read if not name.startswith(("cranecycle:", "workflow/"))}


def test_a_file_in_a_dot_folder_counts_and_an_unread_input_does_not(job):
    receipt = job("open('data/.hidden/fruit.txt'); open('results/one.json')")
    assert users_files(receipt) == {"data/.hidden/fruit.txt", "results/one.json"}
    assert receipt.read["data/.hidden/fruit.txt"] == content("fruit.txt")


@pytest.mark.parametrize(
    "code",
    [
        "import os; os.system('true')",
        "import subprocess; subprocess.run(['true'])",
        "import polars",
        "import sqlite3; sqlite3.connect('fruit.db')",
        "open('results/other.json')",
    ],
)
def test_all_inputs_count_if_they_may_matter_unseen(job, code):
    assert set(INPUTS) <= users_files(job(code))


def test_a_file_that_was_looked_for_and_a_listing_count(job, tmp_path):
    receipt = job("import glob; glob.glob('data/*')\ntry: open('absent')\nexcept OSError: pass")
    assert receipt.read["absent"] is None
    assert receipt.read["data/"] == content("data/")
    (tmp_path / "data/.new").touch()
    assert receipt.read["data/"] != content("data/")


def test_a_job_does_not_depend_on_what_it_wrote(job):
    receipt = job(
        "import tempfile\n"
        "open('fruit.txt').read(); open('fruit.txt', 'w').write('pear')\n"
        "with tempfile.TemporaryDirectory(dir='.') as folder:\n"
        "    open(folder + '/a', 'w').close(); open(folder + '/a')\n"
    )
    assert users_files(receipt) == set()
    assert receipt.wrote == {name: content(name) for name in ("out", "fruit.txt")}


def test_a_file_that_another_program_changes_makes_the_job_start_again(job, tmp_path):
    receipt = job("import os; open('fruit.txt').read(); os.system('echo pear > fruit.txt')")
    assert (tmp_path / "out").read_text() == ".."
    assert receipt.read["fruit.txt"] == content("fruit.txt")


@pytest.mark.build
def test_a_file_edited_during_a_notebooks_first_run_is_recorded_as_it_was_read(job, tmp_path):
    """The editor waits until the notebook has read the file."""
    cell = nbformat.v4.new_code_cell(
        "import os, time\n"
        "open('fruit' + '.txt').read()\n"
        "open('started', 'w').close()\n"
        "while not os.path.exists('edited'): time.sleep(0.02)"
    )
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "a.ipynb")
    before = content("fruit.txt")
    editor = "until [ -e started ]; do sleep 0.02; done; echo pear > fruit.txt; touch edited"
    script = (ROOT / "workflow/scripts/notebook.py").read_text(encoding="utf-8")
    with subprocess.Popen(["sh", "-c", editor]) as editing:
        try:
            receipt = job(script, "a.ipynb", "out")
        finally:
            editing.kill()
    assert receipt.read["fruit.txt"] == before != content("fruit.txt")
