"""The cases that describe a warehouse: the one that the article argues from, and a user's own."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cranecycle.article.notebook import Picture, say, show_figures, show_table, typed
from cranecycle.article.table import Table
from cranecycle.ground.phrases import span as span
from cranecycle.warehouse.log_policies import LogAnswer
from cranecycle.warehouse.text import replay_text
from cranecycle.warehouse.text.design_rows import design_table

Entry = dict[str, Any]
"""Of sites.json, replays.json or designs.json."""

_WEPA_DEMAND = {"file": "data/wepa/demand.csv", "slots": "peak_stock"}
_WEPA_LOG = {"movements": "data/wepa/movements.parquet", "opening": "data/wepa/opening.csv"}
_MAY_VARY = {"name", "note", "rack", "required", "dual_share", "utilisation"}
"""The keys that the article's text is true for, whatever their values."""


@dataclass(frozen=True)
class Wepa:
    site: Entry
    log: Entry
    design: Entry

    @property
    def answer(self) -> LogAnswer:
        return replay_text.answer_from(self.log["answer"])

    @property
    def remarks(self) -> str:
        """The notes of the two cases, and any warning about their files."""
        return " ".join(
            filter(None, [*self.site["remarks"], self.log["note"], *self.log["doubts"]])
        )


def find_wepa(sites: list[Entry], logs: list[Entry], designs: list[Entry]) -> Wepa | None:
    """If the config has its demand and its log, each whole and on a rack."""

    def reads(entry: Entry, files: dict[str, str]) -> bool:
        given = entry["given"]
        return "rack" in given and {key: given[key] for key in given.keys() - _MAY_VARY} == files

    found = (
        Wepa(site, log, design)
        for site in sites
        for log in logs
        for design in designs
        if reads(site, _WEPA_DEMAND) and reads(log, _WEPA_LOG) and _is_of(design, log)
    )
    return next(found, None)


def show_own_cases(sites: list[Entry], logs: list[Entry], designs: list[Entry]) -> None:
    """A short subsection for each."""
    for entry in [*sites, *logs]:
        say(f"## {typed(entry['case'])}")
        if "answer" in entry:
            _show_log(entry)
        else:
            _show_site(entry)
        for design in designs:
            if _is_of(design, entry):
                _show_design(design, said=entry.get("answer", {}).get("cautions", []))


def _is_of(design: Entry, entry: Entry) -> bool:
    """By their folders, since a case and an example may have one name."""
    return Path(design["figure"]).parent == Path(entry["figure"]).parent


def _show_site(site: Entry) -> None:
    for remark in site["remarks"]:
        say(typed(remark))
    say(typed(site["setting"]), site["space"])
    _show_table(site, Table(**site["policies"]), site["terms"], "site")
    shown = "the turnover curve, and the rack face coloured by demand"
    if "today" in site["numbers"]:
        shown = "the rack face coloured by demand, today and re-slotted"
    _show_figure(site, shown, "site")


def _show_log(log: Entry) -> None:
    answer = replay_text.answer_from(log["answer"])
    say(typed(log["note"] or ""))
    say(*map(typed, log["doubts"]), typed(log["rack"] or ""))
    say(log["advice"], *replay_text.all_warnings(answer))
    contents = (
        f"The log has {answer.movements:,} movements in {answer.days:,.1f} days, and its stock "
        f"peaks at {answer.peak:,}, where {log['load']} is a load."
    )
    legend = f"{contents} {replay_text.legend(answer)}"
    _show_table(log, replay_text.policy_table(answer), legend, "replay")
    _show_figure(log, "each policy against random storage", "replay")


def _show_design(design: Entry, said: list[str]) -> None:
    say("\n".join(f"- {decision}" for decision in design["decisions"]))
    cautions = (caution for caution in design["cautions"] if caution not in said)
    say(design["long_waits"], *cautions)
    table = design_table(design["rows"], design["from_log"])
    _show_table(design, table, f"{design['task']} {design['legend']}", "design")
    _show_figure(design, "cranes against the required rate, and each design to scale", "design")


def _show_table(entry: Entry, table: Table, legend: str, rule: str) -> None:
    show_table(table, f"{entry['case']}. " + legend.replace("'s ", "’s "), rule)


def _show_figure(entry: Entry, caption: str, rule: str) -> None:
    show_figures(Picture(entry["figure"], rule, f"{entry['case']}: {caption}."))
