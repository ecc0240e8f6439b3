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
