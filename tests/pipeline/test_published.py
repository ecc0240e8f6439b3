import re

import pytest

from cranecycle.pipeline.published import verdict

TABLE = "case,time,z,passed\n80/30,1.044018140001,0.5,true\n"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("1.044018140001", "1.044018140002", "equal the published ones to within 1e-09"),
        ("0.5", "0.50001", "equal the published ones"),
        (
            "1.044018140001",
            "1.044018143",
            "DIFFER .* 1 cell: t.csv line 2 has time 1.044018143 for",
        ),
        ("1.044018140001", "nan", "DIFFER"),
        ("true", "false", "DIFFER"),
        ("true\n", "true\n85/20,1,0,true\n", "DIFFER"),
        ("80/30,1.044018140001,0.5,true\n", "", "DIFFER"),
    ],
)
def test_only_the_last_digits_may_differ(tmp_path, old, new, said):
    for folder, text in (("published", TABLE), ("tables", TABLE.replace(old, new))):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "t.csv").write_text(text)
    (tmp_path / "published/config.sha256").write_text("abc\n")
    folders = tmp_path / "published", tmp_path / "tables"
    assert re.search(said, verdict("abc", *folders))
    assert "not the published ones" in verdict("other", *folders)


@pytest.mark.parametrize(
    ("changed", "digest", "said"),
    [
        (None, "abc", r"Table 1 equals .* The other tables equal"),
        ("replay.csv", "abc", r"Table 1 equals .* Beyond it, .* DIFFER .* replay.csv line 2"),
        ("table1.csv", "abc", r"Table 1 DIFFERS .* table1.csv line 2 .* The other tables equal"),
        ("table1_comparison.csv", "abc", r"Table 1 DIFFERS"),
        ("replay.csv", "other", r"Table 1 equals .* so the other tables may differ\.$"),
        ("table1.csv", "other", r"The config or its files are not the published ones"),
    ],
)
def test_table_1_has_a_verdict_of_its_own(tmp_path, changed, digest, said):
    folders = tmp_path / "published", tmp_path / "tables"
    for folder in folders:
        folder.mkdir()
        for name in ("table1.csv", "table1_comparison.csv", "replay.csv"):
            (folder / name).write_text(TABLE)
    (tmp_path / "published/config.sha256").write_text("abc\n")
    if changed:
        (tmp_path / "tables" / changed).write_text(TABLE.replace("1.044", "1.045"))
    assert re.match(said, verdict(digest, *folders))
