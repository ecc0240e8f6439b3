"""What a job's receipt records."""

import os
import py_compile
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
    return {
        name for name in receipt.read if not name.startswith(("cranecycle:", "workflow/", *INPUTS))
    }


def test_a_file_in_a_dot_folder_counts(job):
    receipt = job("open('data/.hidden/fruit.txt')")
    assert users_files(receipt) == {"data/.hidden/fruit.txt"}
    assert receipt.read["data/.hidden/fruit.txt"] == content("fruit.txt")


def test_an_input_counts_even_in_a_cache(job, monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "results"))
    receipt = job("open('results/one.json'); open('results/other.json')")
    assert receipt.read["results/one.json"] == content("fruit.txt")
    assert users_files(receipt) == set()


def test_a_module_edited_within_its_date_and_size_is_compiled_again(job, tmp_path):
    module = tmp_path / "mine.py"
    module.write_text("FRUIT = 'plum'")
    py_compile.compile(module, invalidation_mode=py_compile.PycInvalidationMode.TIMESTAMP)
    date = module.stat().st_mtime_ns
    module.write_text("FRUIT = 'pear'")
    os.utime(module, ns=(date, date))
    job("import sys; sys.path.append('.'); import mine; open('out', 'w').write(mine.FRUIT)")
    assert (tmp_path / "out").read_text() == "pear"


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


@pytest.mark.parametrize("redirection", [">", ">>"])
def test_a_named_file_that_changes_unseen_makes_the_job_start_again(job, tmp_path, redirection):
    code = f"import os; os.system('echo pear {redirection} ' + 'fruit.txt')"
    (tmp_path / "law.py").write_text(code)
    receipt = job("import runpy; runpy.run_path('law.py')")
    assert (tmp_path / "out").read_text() == ".."
    assert receipt.wrote["fruit.txt"] == content("fruit.txt")
    assert receipt.named == {}


def test_a_named_file_that_is_written_counts_as_it_may_have_been_read_unseen(job, tmp_path):
    (tmp_path / "law.py").write_text("open('fruit.txt', 'w').write('pear')")
    receipt = job("import runpy; runpy.run_path('law.py')")
    assert receipt.wrote["fruit.txt"] == content("fruit.txt")
    assert "fruit.txt" not in receipt.read | receipt.named


@pytest.mark.parametrize(
    "code", ["open('new.txt', 'a').write('pear')", "import os; os.system('echo >' + 'new.txt')"]
)
def test_a_named_file_that_the_job_creates_counts(job, tmp_path, code):
    (tmp_path / "law.py").write_text(code)
    receipt = job("import runpy; runpy.run_path('law.py')")
    assert receipt.wrote == {name: content(name) for name in ("out", "new.txt")}


def test_a_named_file_among_the_logs_does_not_count(job, tmp_path):
    (tmp_path / "logs").mkdir()
    (tmp_path / "logs/law.log").touch()
    (tmp_path / "law.py").write_text("open('logs/law.log', 'a').write('pear')")
    receipt = job("import runpy; runpy.run_path('law.py')")
    assert "logs/law.log" not in receipt.read | receipt.named | receipt.wrote


def test_a_stream_that_leads_to_the_log_does_not_count(job, tmp_path, capfd):
    """With `capfd`, standard error is a file."""
    (tmp_path / "law.py").write_text("import os; os.system('echo pear >> ' + '/dev/stderr')")
    receipt = job("import runpy; runpy.run_path('law.py')")
    assert capfd.readouterr().err == "pear\n"
    assert receipt.named == {}


def test_bytecode_can_be_copied(job, tmp_path):
    (tmp_path / "data/mine.py").touch()
    py_compile.compile(tmp_path / "data/mine.py")
    job("import shutil; shutil.copytree('data', 'copy')")
    assert list(tmp_path.glob("copy/__pycache__/mine.*.pyc"))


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


def test_files_outside_the_project_count_if_rewritten_absent_or_named_from_home(
    job, tmp_path, tmp_path_factory, monkeypatch
):
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("HOME", str(home))
    for name in ("kept", "named"):
        (home / name).write_text("plum")
    (tmp_path / "law.py").write_text(
        "import contextlib, pathlib\n"
        "kept, for_polars = pathlib.Path.home() / 'kept', '~/named'\n"
        "kept.write_text(kept.read_text())\n"
        "with contextlib.suppress(OSError): kept.with_name('absent').open()\n"
    )
    receipt = job("import runpy; runpy.run_path('law.py')")
    assert f"{home}/kept" in receipt.wrote
    assert f"{home}/named" in receipt.named
    assert receipt.read[f"{home}/absent"] is None


@pytest.mark.build
def test_a_watched_notebook_runs_a_shell_command_on_a_terminal(job, tmp_path):
    cell = nbformat.v4.new_code_cell("!echo $((6 * 7))")
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "a.ipynb")
    job((ROOT / "workflow/scripts/notebook.py").read_text(encoding="utf-8"), "a.ipynb", "out")
    assert nbformat.read(tmp_path / "out", 4).cells[0].outputs[0].text.strip() == "42"
