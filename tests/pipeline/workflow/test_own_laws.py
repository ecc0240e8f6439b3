"""A law of one's own: as a class in the library, and as a function in a file."""

import json
import sys

import pytest

from cranecycle import cycle_times

from building import clone, html_text, jobs, rows, run, snakemake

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
        "  - {pareto: 75/50, law: mirrored}\n"
        "  - {pareto: 75/50, law: mirrored, classes: 2, rack: config/racks/pallet.yaml}\n"
    )
    snakemake(project, "tables/table1.csv", "tables/monte_carlo.csv", "tables/laws.csv")
    assert "mirrored" in {row["law"] for row in rows(project / "tables/laws.csv")}
    plain, on_a_rack = rows(project / "tables/table1.csv")
    assert on_a_rack["case"] == "mirrored 75/50, 2 classes, rack pallet"
    assert [row["passed"] for row in rows(project / "tables/monte_carlo.csv")] == ["true"] * 4

    # Here k = 2, and E[SC] = 2∫(1 − G(s²))ds = 2∫(1 − s²)²ds.
    assert float(plain["single_command"]) == pytest.approx(16 / 15, rel=1e-9)
    case = "75/50,93.75/75", "--law", "mirrored"
    answer = run(project / "src", sys.executable, "-m", "cranecycle", "times", *case, "--json")
    assert json.loads(answer)["single_command"] == pytest.approx(16 / 15, rel=1e-9)
    schema = "from cranecycle.pipeline.schema import config_schema; print(config_schema())"
    assert "mirrored" in run(project / "src", sys.executable, "-c", schema)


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


def test_every_kind_of_case_goes_through_the_whole_build(tmp_path):
    project = clone(tmp_path / "clone")
    (project / "laws.py").write_text("def own_law(u, a=0.5, b=2):\n    return 1 - (1 - u**a)**b\n")
    (project / "zones.py").write_text("def band(x, y):\n    return y > 0.2\n")
    (project / "abc.csv").write_text("class,items,picks\nA,200,8000\nB,300,1500\nC,500,500\n")
    (project / "config/config.yaml").write_text(
        "monte_carlo: {cycles: 1e5}\n"
        "cases:\n"
        "  - {pareto: 80/30, law: lognormal}\n"
        "  - {pareto: [70/20, 92/50]}\n"
        "  - {pareto: [70/20, 92/50], law: 'laws.py:own_law', classes: 2, shape: 0.5}\n"
        "  - {law: bender, parameters: {a: 0.12}}\n"
        "  - {demand: abc.csv, note: From 100% of our_orders.}\n"
        "  - {power: 99.999/0.001}\n"
        "  - {name: zone $1 & co_, density: 'zones.py:band', shape: 0.5}\n"
    )
    printed = snakemake(project)
    assert "power law 99.999/0.001, the run missed the rare long trips" in printed
    duals = [float(row["dual_command"]) for row in rows(project / "tables/table1.csv")]
    assert duals[:2] + duals[3:5] == pytest.approx([1.00344, 1.141005, 1.048988, 1.0318], abs=5e-5)

    laws = {
        (row["case"], row["shape"], row["law"]): row for row in rows(project / "tables/laws.csv")
    }
    name = "own_law 70/20, 92/50, 2 classes, shape 0.5 (under full turnover)"
    own = laws[name, "0.5", "laws.py:own_law"]
    assert (own["misfit"], own["dual_command_low"]) == ("0.0", "")
    assert float(laws["abc.csv", "1.0", "bender"]["dual_command_high"]) == pytest.approx(duals[4])

    text = html_text(project / "paper/report.html")
    assert "Furtherwarehouses" not in text
    assert "From100%ofour_orders.Read3classesof1,000items,10,000picks" in text
    assert "a=0.51518,b=2.0995" in text
    assert "Classeshavenomeaningforthem" in text
    assert "Therequestsofzone$1&co_.Therackis1×0.5" in text
