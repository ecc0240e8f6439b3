"""What the replay's notebook of version 0.2.0 shows beside the one table of today."""

from cranecycle.article.table import Table
from cranecycle.ground.phrases import counted
from cranecycle.warehouse.log_policies import LogAnswer


def best_number(answer: LogAnswer) -> str:
    """The recommended number of classes, and the space that they need."""
    if answer.advice.verdict == "too short":
        return "The log does not show how many classes are best."
    one = answer.class_counts[0]
    best = answer.class_counts[answer.best_classes - 1]
    if best is one:
        return f"One zone of {counted(one.slots, 'slot')} is best."
    return (
        f"{best.classes} classes are best. Over the whole log they need {best.slots:,} slots, and "
        f"one zone {one.slots:,}."
    )


def unseen_table(answer: LogAnswer) -> Table:
    """Every rule on the hold-out, with either placement."""
    rules: dict[str, list[str]] = {}
    for each in answer.unseen.variants if answer.unseen else ():
        rules.setdefault(each.rule.capitalize(), []).append(f"{each.saving_pct:z.1f}")
    rows = [[rule, *savings] for rule, savings in rules.items()]
    return Table(["Saving % on the hold-out", "Random slot", "Nearest slot"], rows)
