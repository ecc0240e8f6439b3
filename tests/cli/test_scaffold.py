import re
import shutil

import pytest

from cranecycle.cli import scaffold
from cranecycle.cli.scaffold import write_pipeline


def test_an_upgrade_replaces_our_files_and_keeps_the_users(tmp_path, monkeypatch, capsys):
    package, folder = tmp_path / "package", tmp_path / "mine"
    (package / "config").mkdir(parents=True)
    monkeypatch.setattr(scaffold, "pipeline_root", lambda: package)
    for version in ("old", "new"):
        for name in ("Snakefile", "config/config.yaml"):
            (package / name).write_text(version)
        write_pipeline(folder)
        if version == "old":
            (folder / "config/config.yaml").write_text("my cases")
    assert (folder / "Snakefile").read_text() == "new"
    assert (folder / "config/config.yaml").read_text() == "my cases"
    assert "Keeping your config/config.yaml" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["Snakefile", "tables/table1.csv", "paper/report.pdf"])
def test_a_folder_whose_files_a_build_would_replace_is_refused(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    with pytest.raises(ValueError, match="choose a new or empty folder"):
        write_pipeline(tmp_path)
    assert [path.read_text() for path in tmp_path.rglob("*") if path.is_file()] == ["mine"]


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Install a version with these files, and write its pipeline. Returns what the folder holds."""

    def upgrade(files):
        package, folder = tmp_path / "package", tmp_path / "mine"
        shutil.rmtree(package, ignore_errors=True)
        for name, text in files.items():
            (package / name).parent.mkdir(parents=True, exist_ok=True)
            (package / name).write_text(text)
        monkeypatch.setattr(scaffold, "pipeline_root", lambda: package)
        write_pipeline(folder)
        held = (path for path in folder.rglob("[!.]*") if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_text() for path in held}

    return upgrade


def test_a_retired_file_goes_unless_it_was_edited(release, tmp_path):
    release({"notebooks/1.ipynb": "old", "notebooks/2.ipynb": "old"})
    (tmp_path / "mine/notebooks/2.ipynb").write_text("mine")
    assert release({"Snakefile": "new"}) == {"Snakefile": "new", "notebooks/2.ipynb": "mine"}


def test_an_edited_rule_holds_its_whole_workflow_back_until_it_is_moved(release, tmp_path, capsys):
    names = "workflow/rules/a.smk", "workflow/rules/b.smk", "notebooks/1.ipynb", "docs/a.md"
    release(dict.fromkeys(names, "old"))
    (tmp_path / "mine" / names[0]).write_text("mine")
    new = dict.fromkeys([*names, "notebooks/2.ipynb"], "new")
    assert release(new) == dict(zip(names, ["mine", "old", "old", "new"], strict=True))
    assert f"you edited {names[0]}" in capsys.readouterr().err
    (tmp_path / "mine" / names[0]).unlink()
    assert release(new) == new


def test_a_renamed_notebook_stays_out_and_a_deleted_config_comes_back(release, tmp_path, capsys):
    release({"notebooks/1.ipynb": "old", "config/config.yaml": "old"})
    (tmp_path / "mine/notebooks/1.ipynb").rename(tmp_path / "mine/notebooks/a.ipynb")
    (tmp_path / "mine/config/config.yaml").unlink()
    for version in ("old", "new"):
        held = release({"notebooks/1.ipynb": version, "config/config.yaml": version})
        assert held == {"notebooks/a.ipynb": "old", "config/config.yaml": version}
        assert "Leaving out notebooks/1.ipynb" in capsys.readouterr().err


def test_the_folders_readme_names_only_what_is_there(tmp_path):
    write_pipeline(tmp_path)
    readme = (tmp_path / "README.md").read_text(encoding="utf-8")
    assert "cranecycle reproduce ." in readme
    assert "./reproduce" not in readme
    links = re.findall(r"\]\(([^)#]+)", readme)
    assert len(links) > 3
    assert [link for link in links if not (tmp_path / link).exists()] == []
