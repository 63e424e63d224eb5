"""The scorecard: a verdict for every published number, and for every reading of every claim."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from cliquebench.harness.planning.shapes import GENERATED, OWN, PlannedGraph
from cliquebench.report.data import NOT_RUN, Data, Published
from cliquebench.report.judging import coverage
from cliquebench.report.judging.numbers import CLOSE, DIFFERS, MATCH, compare, parameters
from cliquebench.report.judging.rules import FAILS, HOLDS, PARTLY, UNCLEAR, Finding
from cliquebench.report.paper import Claim, Paper
from cliquebench.report.text import is_absent, number

THE_PAPERS, OTHERS = "the paper's", "others"
NUMBER_VERDICTS = (MATCH, CLOSE, DIFFERS, NOT_RUN)
CLAIM_VERDICTS = (HOLDS, PARTLY, FAILS, UNCLEAR, NOT_RUN)
_MEASURES = {
    "n_in_file": "vertices",
    "edges_read": "edge lines",
    "m": "edges",
    "n": "vertices",
    "value": "result",
}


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
    tallied: bool = True  # of a claim's readings, only the one that suits the paper best
    finding: Finding | None = None  # for the page, which lists its cases

    @property
    def interval(self) -> str:
        if self.low is None or self.high is None or self.low == self.high:
            return ""
        return f"{number(self.low)} to {number(self.high)}"


COLUMNS = Score._fields[:-1]


def scores(paper: Paper, exhibit: str, data: Data) -> Iterator[Score]:
    """Includes the unjudged numbers, under the verdict `SHOWN`."""
    own = data.with_graphs(lambda graph: coverage.is_the_papers(paper.key, graph))
    own = replace(own, is_the_papers=True)
    others = data.with_graphs(
        lambda graph: graph["role"] != GENERATED and not coverage.is_the_papers(paper.key, graph)
    )
    asked_for_own = any(graph["role"] == OWN for graph in data.graphs)
    for claim in paper.claims:
        if claim.exhibit == exhibit and asked_for_own:
            yield from _judge_claim(paper, claim, own, THE_PAPERS)
        if claim.exhibit == exhibit and others.present:
            yield from _judge_claim(paper, claim, others, OTHERS)
    graphs = {graph["graph"]: graph for graph in data.graphs if graph["role"] == OWN}
    for row in data.published:
        if row.graph in graphs:
            yield _judge_number(paper, row, data, graphs[row.graph])


def tally(found: Iterable[Score]) -> Counter[tuple[str, str, str]]:
    """By kind, graphs and verdict."""
    return Counter((each.kind, each.graphs, each.verdict) for each in found if each.tallied)


def _judge_claim(paper: Paper, claim: Claim, data: Data, graphs: str) -> Iterator[Score]:
    blank = Score(paper.key, claim.exhibit, "claim", claim.what, graphs, claim.published)
    if not data.present:
        covered = coverage.of_the_papers(paper.key, claim.exhibit, ())
        yield blank._replace(note="None of its graphs was run.", coverage=covered)
        return
    findings = claim.findings(data)
    judged = {reading: found for reading, found in findings.items() if found}
    best = max(
        judged,
        key=lambda name: (judged[name].best, judged[name].worst, judged[name].favour),
        default=None,
    )
    for place, (reading, found) in enumerate(findings.items()):
        used = found.rests_on if found else ()
        score = blank._replace(
            reading=reading,
            tallied=reading == best if judged else place == 0,
            coverage=coverage.of_others(used)
            if graphs == OTHERS
            else coverage.of_the_papers(paper.key, claim.exhibit, used),
        )
        if not found:
            yield score._replace(note="These graphs and runs give no case to judge.")
            continue
        notes = [found.note, _other_readings(findings, found), data.mixed_processors]
        yield score._replace(
            finding=found,
            measured=found.measured,
            verdict=found.verdict,
            note=" ".join(filter(None, notes)),
            low=float(f"{found.low:.4g}"),
            high=float(f"{found.high:.4g}"),
        )


def _other_readings(findings: dict[str, Finding | None], this: Finding) -> str:
    return " ".join(
        f"The reading “{name}” gives {other.measured.partition(' (')[0]}: {other.verdict}."
        if other
        else f"The reading “{name}” has no case here."
        for name, other in findings.items()
        if not other or other.verdict != this.verdict
    )


def _judge_number(paper: Paper, row: Published, data: Data, graph: PlannedGraph) -> Score:
    verdict, measured, note, tolerance = compare(row, data, graph)
    notes = [note, row.note]
    if row.corrected:
        notes.insert(0, f"Judged against {row.corrected}.")
    if verdict != NOT_RUN:
        notes.append(graph.get("caveat", ""))
    parts = [
        graph["label"],
        paper.names.get(row.variant, row.variant),
        *(f"{name.replace('tau', 'τ')} = {value}" for name, value in parameters(row).items()),
    ]
    measure = _MEASURES.get(row.measure, row.measure.replace("_", " "))
    what = f"{', '.join(filter(None, parts))}: {measure}"
    if row.variant and not row.k and data.runs.k.nunique() > 1:
        what += " (mean)"
    score = Score(paper.key, row.exhibit, "number", what, THE_PAPERS, row.value)
    if tolerance:
        score = score._replace(
            low=round(measured - tolerance, 3), high=round(measured + tolerance, 3)
        )
    if not is_absent(measured):
        shown = str(measured) if isinstance(measured, int) else number(measured)
        score = score._replace(measured=shown, coverage="its own graph")
    return score._replace(verdict=verdict, note=" ".join(filter(None, notes)))
