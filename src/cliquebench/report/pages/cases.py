"""What a page shows of one exhibit's verdicts."""

from collections.abc import Iterator
from typing import NamedTuple

from cliquebench.report.judging.score import Score
from cliquebench.report.text import number


class ShownCase(NamedTuple):
    name: str
    value: str
    interval: str
    printed: str  # the same figure from the paper's own numbers
    runs: dict[str, str]  # the filter that finds them


def cases_of(score: Score) -> Iterator[ShownCase]:
    if not score.finding:
        return
    cases, unit = score.finding.cases, score.finding.unit
    printed = (
        {case.place: unit.show(case.estimate) for case in score.printed.cases}
        if score.printed
        else {}
    )
    for name, (place, estimate, rests_on) in zip(cases.names(cases), cases, strict=True):
        low, high = (number(end) for end in sorted(map(unit.of, estimate.noise)))
        wanted = {"exhibit": f"{score.paper}/{score.exhibit}"}
        for field in ("graph", "k"):
            found = {getattr(instance, field) for instance in rests_on}
            if len(found) == 1 and all(found):
                wanted[field] = str(found.pop())
        interval = "" if low == high else f"{low} to {high}"
        yield ShownCase(name, unit.show(estimate), interval, printed.get(place, ""), wanted)
