"""Writing the pipeline into a user's folder, and bringing such a folder up to this version."""

import sys
import tomllib
from pathlib import Path

from cranecycle.cli import migration
from cranecycle.errors import InputError
from cranecycle.ground.files import checksum, read_json, replacing, write_json
from cranecycle.ground.phrases import listing

_MANIFEST = ".cranecycle.json"
"""The checksums of the files as written, to tell the user's edits from an older version's files."""

_RULES, _KEYS = "workflow/rules/", "workflow/rules/keys.smk"
_ONE_VERSION = "Snakefile", "workflow/", "notebooks/", "paper/"
_BUILT = "figures tables results logs paper/report.pdf paper/report.html paper/provenance.json"


def pipeline_root() -> Path:
    """Inside an installed wheel, or else the checkout that the library is run from."""
    library = Path(__file__).parents[1]
    return library / "_pipeline" if (library / "_pipeline").is_dir() else library.parents[1]


def write_pipeline(folder: Path) -> None:
    """Add missing files, and update or remove those that the user has not changed."""
    if (folder / "src/cranecycle").is_dir() and (folder / "Snakefile").is_file():
        return  # A checkout has its own.
    written = _written(folder)
    shipped = _shipped()
    ours = {name: checksum(path) for name, path in shipped.items()}
    found = {name: checksum(folder / name) for name in ours | written if (folder / name).exists()}
    edited = [name for name in found if found[name] not in (ours.get(name), written.get(name))]
    left_out = [
        name for name in written if name.startswith("notebooks/") and name in ours.keys() - found
    ]
    our_rules = {
        rule
        for name, path in shipped.items()
        if name.startswith(_RULES)
        for rule in migration.rules_in(_text(path))
    }
    outdated = [
        name
        for name in edited
        if name in written and written[name] != ours.get(name) and _clashes(folder, name, our_rules)
    ]
    _tell(folder, edited, outdated, left_out)

    for name in ours | written:
        if name in edited or name in left_out or (outdated and name.startswith(_ONE_VERSION)):
            continue
        if name not in ours:
            (folder / name).unlink(missing_ok=True)
            del written[name]
            continue
        if found.get(name) != ours[name]:
            _write(folder / name, shipped[name].read_bytes())
        written[name] = ours[name]

    if outdated and _KEYS in shipped and _KEYS not in written:
        for name in [name for name in written if name.startswith(_RULES) and name in found]:
            path = folder / name
            _migrate(path, migration.rule_file(path.name, _text(path), our_rules), name in edited)
            if name not in edited:
                written[name] = checksum(path)
        _write(folder / _KEYS, shipped[_KEYS].read_bytes())
        written[_KEYS] = ours[_KEYS]
    elif not outdated and "Snakefile" in edited:
        _migrate(folder / "Snakefile", migration.snakefile(_text(folder / "Snakefile")), True)
    write_json(folder / _MANIFEST, written)

    for name in (name for name in edited if name.startswith(_RULES)):
        if plain := migration.without_keys(_text(folder / name), our_rules):
            _say(
                f"Warning: {name} has no `rerun_key` for {listing(plain)}, so dates alone decide "
                "whether that runs again. Give it one as in our other rules, or use --forcerun."
            )


def _clashes(folder: Path, name: str, our_rules: set[str]) -> bool:
    """Whether this edited file of an earlier version may not fit the rules of the present one."""
    if name == "Snakefile":
        return not our_rules.isdisjoint(migration.rules_in(_text(folder / name)))
    return name.startswith((_RULES, "workflow/scripts/"))


def _tell(folder: Path, edited: list[str], outdated: list[str], left_out: list[str]) -> None:
    if outdated:
        _say(
            f"Keeping the workflow and the notebooks of your earlier version, as you edited "
            f"{listing(outdated)}. To get the new ones, move that out of {folder} and run this "
            "again."
        )
    elif edited:
        _say(f"Keeping your {listing(edited)}.")
    if left_out:
        _say(
            f"Leaving out {listing(left_out)}, which you renamed or removed. The original is in "
            f"{pipeline_root() / 'notebooks'}."
        )


def _migrate(path: Path, text: str, is_edited: bool) -> None:
    if text == _text(path):
        return
    if is_edited:
        copy = path.with_name(f"{path.name}.before-upgrade")
        while copy.exists():
            copy = copy.with_name(f"{copy.name}~")
        _write(copy, path.read_bytes())
        _say(f"Adapted {path} to this version. What you had is in {copy.name}, beside it.")
    _write(path, text.encode(errors="surrogateescape"))


def _written(folder: Path) -> dict[str, str]:
    if not (folder / _MANIFEST).exists():
        for name in ("Snakefile", "workflow", *_BUILT.split()):
            if _files(folder / name):
                raise InputError(
                    f"{folder / name} is in the way of the build, and stays as it is; "
                    "choose a new or empty folder"
                )
        write_json(folder / _MANIFEST, {})
    return read_json(folder / _MANIFEST)


def _shipped() -> dict[str, Path]:
    """All that a wheel carries; in a checkout, what pyproject.toml would put into one."""
    root = pipeline_root()
    places = {".": "."}
    if (project := root / "pyproject.toml").exists():
        build = tomllib.loads(project.read_text(encoding="utf-8"))["tool"]["hatch"]["build"]
        places = build["targets"]["wheel"]["force-include"]
    shipped = {}
    for source, place in places.items():
        in_folder = Path(place.removeprefix("cranecycle/_pipeline/"))
        for file in _files(root / source):
            shipped[(in_folder / file.relative_to(root / source)).as_posix()] = file
    return shipped


def _files(path: Path) -> list[Path]:
    caches = {"__pycache__", ".ipynb_checkpoints"}
    inside = (p for p in path.rglob("*") if not caches & set(p.relative_to(path).parts))
    return sorted(p for p in (path, *inside) if p.is_file())


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="surrogateescape")


def _write(path: Path, content: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def _say(text: str) -> None:
    print(text, file=sys.stderr)
