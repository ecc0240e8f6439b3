"""What is said of a TeX that is missing, incomplete or hidden. The TeXs here are shell scripts."""

import pytest

from cranecycle.ground import system


def tex(folder, lacking=()):
    folder.mkdir()
    styles = [f"{name}.sty" for name in system.TEX_PACKAGES.split()]
    found = " ".join(f"/texmf/{style}" for style in styles if style not in lacking)
    for program in {"latexmk", "pdflatex", "bibtex", "kpsewhich"} - set(lacking):
        (folder / program).write_text(f"#!/bin/sh\necho {found}\n")
        (folder / program).chmod(0o755)
    return folder


def test_an_incomplete_tex_is_named_with_what_it_lacks(tmp_path, monkeypatch):
    folder = tex(tmp_path / "tiny", lacking=["latexmk", "booktabs.sty"])
    monkeypatch.setenv("PATH", str(folder))
    problem, _, without_root = system.tex_advice().splitlines()
    assert f"needs latexmk, booktabs.sty, which the TeX at {folder}/pdflatex lacks" in problem
    assert "Without root" in without_root
    assert "sudo" not in without_root


def test_a_complete_tex_behind_another_is_found_and_nothing_is_installed(tmp_path, monkeypatch):
    first, complete = tex(tmp_path / "conda", lacking=["lmodern.sty"]), tex(tmp_path / "my tex")
    monkeypatch.setenv("PATH", f"{first}:{complete}")
    monkeypatch.setattr(system, "apt_install", lambda _: pytest.fail("that would not help"))
    assert not system.ensure_tex()
    assert f"{first}/pdflatex" in system.tex_advice()
    assert system.tex_advice().endswith(f"""export PATH='{complete}':"$PATH\"""")
    monkeypatch.setenv("PATH", f"{complete}:{first}")
    assert system.ensure_tex()


def test_no_tex_at_all(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "PATH has no latexmk, pdflatex, bibtex, kpsewhich" in system.tex_advice()
