"""A case of the paper's kind: a turnover curve, a storage policy, and the shape of the rack."""

from cranecycle.readers.curve_keys import CurveKeys, is_the_papers


class TurnoverCase(CurveKeys):
    """A turnover curve on a continuous rack. Give one of the keys that make a curve.

    With file, demand is its column; without, it is the demand file.
    """

    @property
    def paper_row(self) -> str | None:
        """What the paper would call this case, if it is of the kind that Table 1 lists."""
        if self.classes is not None or self.shape != 1:
            return None
        if self.lam == 0:
            return "Random"
        return str(self.pareto) if is_the_papers(self) else None
