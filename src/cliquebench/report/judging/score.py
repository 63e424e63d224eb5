"""A row of the scorecard."""

from typing import NamedTuple

from cliquebench.report.data import NOT_RUN
from cliquebench.report.judging.reasons import Reason
from cliquebench.report.judging.rules import Finding
from cliquebench.report.text import number

THE_PAPERS, OTHERS = "the paper's", "others"


class Score(NamedTuple):
    paper: str
    exhibit: str
    kind: str
    what: str
    graphs: str
    published: str
    measured: str = ""
    verdict: str = NOT_RUN
    note: str = ""
    reading: str = ""
    low: float | None = None
    high: float | None = None
    coverage: str = ""
    tallied: bool = True  # of a claim's readings, only the declared one is
    about: str = ""
    depends: str = ""  # the open choices whose other answer gives another verdict
    rule: str = ""
    reference: str = ""  # the verdict of the reference run on the same row
    # For the page, which lists the cases:
    finding: Finding | None = None
    printed: Finding | None = None  # from the paper's own numbers
    name: str = ""  # of a claim, for the macros
    reason: Reason = Reason()
    unlike_reference: str = ""  # what differs in the reference run, if its verdict does

    @property
    def is_unremarkable(self) -> tuple[bool, bool]:
        """Returns a sort key that puts wrong numbers first, and those that were not run last."""
        return self.verdict == NOT_RUN, self.verdict not in ("erratum", "differs")

    @property
    def interval(self) -> str:
        if self.low is None or self.high is None or self.low == self.high:
            return ""
        return f"{number(self.low)} to {number(self.high)}"


COLUMNS = Score._fields[: Score._fields.index("finding")]
