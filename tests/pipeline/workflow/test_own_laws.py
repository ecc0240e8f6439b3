"""A law of one's own: as a class in the library, and as a function in a file."""

import json
import sys

import pytest

from cranecycle import cycle_times

from building import clone, jobs, rows, run, snakemake

pytestmark = pytest.mark.build

THE_CLASS = '''
@dataclass(frozen=True)
class Mirrored(Law):
    """G(u) = 1 − (1 − u)**k."""

    title = "mirrored"
    k: float

    @classmethod
    def from_pareto(cls, case):
        items, requests = Pareto.for_curve(case).point
        return cls(float(np.log(1 - requests) / np.log(1 - items)))

    def _requests(self, slots):
        return 1 - (1 - slots) ** self.k


'''
TABLE_OF_LAWS = "LAWS: dict[str, type[Law]] = {\n"
THE_LINE = '    "mirrored": Mirrored,\n'


def dual_command(project, case):
    printed = run(project, sys.executable, "-m", "cranecycle", "times", case, "--json")
    return json.loads(printed)["dual_command"]


def test_a_law_is_one_class_and_one_line(tmp_path):
    project = clone(tmp_path / "clone")
    laws = project / "src/cranecycle/model/curves/laws.py"
    text = laws.read_text("utf-8").replace(TABLE_OF_LAWS, THE_CLASS + TABLE_OF_LAWS + THE_LINE)
    laws.write_text(text, encoding="utf-8")
    (project / "config/config.yaml").write_text(
        "monte_carlo: {cycles: 1e4}\n"
        "cases:\n"
        "  - {mirrored: 75/50}\n"
        "  - {mirrored: 75/50, classes: 2, rack: config/racks/pallet.yaml}\n"
    )
    snakemake(project, "tables/table1.csv", "tables/monte_carlo.csv")
    plain, on_a_rack = rows(project / "tables/table1.csv")
    assert on_a_rack["case"] == "mirrored 75/50, 2 classes, rack pallet"
    assert [row["passed"] for row in rows(project / "tables/monte_carlo.csv")] == ["true"] * 4

    # Here k = 2, and E[SC] = 2∫(1 − G(s²))ds = 2∫(1 − s²)²ds.
    assert float(plain["single_command"]) == pytest.approx(16 / 15, rel=1e-9)
    answer = run(
        project / "src", sys.executable, "-m", "cranecycle", "times", "{mirrored: 75/50}", "--json"
    )
    assert json.loads(answer)["single_command"] == pytest.approx(16 / 15, rel=1e-9)
    schema = "from cranecycle.pipeline.schema import config_schema; print(config_schema())"
    assert '"mirrored"' in run(project / "src", sys.executable, "-c", schema)


def test_a_laws_file_imports_the_module_beside_it_and_follows_its_edits(tmp_path):
    project = clone(tmp_path / "clone")
    case = "{function: config/laws.py:law}"
    (project / "config/laws.py").write_text("from helper import A\nlaw = lambda u: u**A\n")
    (project / "config/config.yaml").write_text(f"cases: [{case}]\n")
    for power in (0.5, 0.7):
        (project / "config/helper.py").write_text(f"A = {power}\n")
        assert "fit" in jobs(snakemake(project, "tables/table1.csv"))
        (row,) = rows(project / "tables/table1.csv")
        expected = cycle_times(lambda u, power=power: u**power).dual
        assert float(row["dual_command"]) == pytest.approx(expected, rel=1e-12)
        assert dual_command(project, case) == pytest.approx(expected, rel=1e-12)
