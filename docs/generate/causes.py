"""Links each verdict against a paper to the section of its page that gives the cause.

A section says what it explains by lines such as `<!-- explains fig6 fig9: ten times -->`. They name
exhibits, and give a regular expression that is looked for in "ABOUT: WHAT" of a scorecard's row.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cliquebench.report.judging.claims import OWN_CHECK
from cliquebench.report.judging.numbers import DIFFERS, ERRATUM
from cliquebench.report.judging.rules import GRADES, HOLDS, UNCLEAR
from cliquebench.report.judging.score import THE_PAPERS, Score

AGAINST = {*GRADES, DIFFERS, ERRATUM} - {HOLDS, UNCLEAR}


class Cause(NamedTuple):
    heading: str
    exhibits: list[str]
    pattern: str

    def explains(self, score: Score) -> bool:
        found = re.search(self.pattern, f"{score.about}: {score.what}")
        return score.exhibit in self.exhibits and bool(found)


def headings_of_causes(page: str, scores: Sequence[Score]) -> dict[Score, str]:
    """Returns the heading of the cause of each tallied verdict against the paper on its graphs.

    Raises if such a verdict has no cause, or if a cause no longer explains any verdict.
    """
    causes = list(_causes(page))
    stated = (s for s in scores if s.tallied and s.about != OWN_CHECK)
    against = [s for s in stated if s.graphs == THE_PAPERS and s.verdict in AGAINST]
    faults = [
        f"No section explains {s.paper}/{s.exhibit}, {s.about}: {s.what}"
        for s in against
        if not any(cause.explains(s) for cause in causes)
    ]
    faults += [
        f"“{cause.heading}” explains no verdict by “{cause.pattern}”"
        for cause in causes
        if not any(map(cause.explains, against))
    ]
    if faults:
        raise ValueError("\n".join(faults))
    return {s: next(cause.heading for cause in causes if cause.explains(s)) for s in against}


def _causes(page: str) -> Iterator[Cause]:
    _, *parts = re.split(r"^#+ (.*)$", page, flags=re.MULTILINE)
    for heading, section in zip(parts[::2], parts[1::2], strict=True):
        for exhibits, pattern in re.findall(r"<!-- explains (.*?): (.*) -->", section):
            if not re.search(r"`cliquebench |is not known", section):
                raise ValueError(f"“{heading}” must give a command, or say “is not known”")
            yield Cause(heading, exhibits.split(), pattern)
