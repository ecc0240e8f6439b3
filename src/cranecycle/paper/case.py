"""A case of the paper's kind: a turnover curve, a storage policy, and the shape of the rack."""

from cranecycle.readers.case_keys import CurveKeys


class TurnoverCase(CurveKeys):
    """A turnover curve on a continuous rack. Give one of the keys that make a curve."""

    @property
    def paper_row(self) -> str | None:
        """What the paper would call this case, if it is of the kind that Table 1 lists."""
        if self.classes is not None or self.shape != 1:
            return None
        return "Random" if self.lam == 0 else self.pareto
