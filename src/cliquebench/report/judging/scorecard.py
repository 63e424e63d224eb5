"""The scorecard: a verdict for every published number, and for every reading of every claim."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from cliquebench.harness.planning.shapes import GENERATED, OWN
from cliquebench.report.data import NOT_RUN, Data
from cliquebench.report.judging import coverage
from cliquebench.report.judging.claims import Trial
from cliquebench.report.judging.numbers import CLOSE, DIFFERS, ERRATUM, MATCH, judge_number
from cliquebench.report.judging.rules import GRADES, UNCLEAR
from cliquebench.report.judging.score import OTHERS, THE_PAPERS, Score
from cliquebench.report.paper import Paper

NUMBER_VERDICTS = (MATCH, CLOSE, DIFFERS, ERRATUM, UNCLEAR, NOT_RUN)
CLAIM_VERDICTS = (*GRADES, NOT_RUN)


def scores(paper: Paper, exhibit: str, data: Data) -> Iterator[Score]:
    """Yields an exhibit's rows, with the times and memory that are only shown."""
    if claims := [claim for claim in paper.claims if claim.exhibit == exhibit]:
        runs, real = paper.evidence(data), [g for g in data.present if g["role"] != GENERATED]
        named = [g for g in real if g["graph"] not in paper.guessed.get(exhibit, ())]
        own = {g["graph"]: g for g in named if coverage.is_the_papers(paper.key, g)}
        others = {g["graph"]: g for g in real if g["graph"] not in own}
        for claim in claims:
            if any(graph["role"] == OWN for graph in data.graphs):
                yield from Trial(claim, replace(runs, graphs=own), THE_PAPERS).scores()
            if others and not claim.only_its_graphs:
                yield from Trial(claim, replace(runs, graphs=others), OTHERS).scores()
    graphs = {graph["graph"]: graph for graph in data.graphs if graph["role"] == OWN}
    for row in data.published:
        if row.graph in graphs and (score := judge_number(paper, row, data, graphs[row.graph])):
            yield score


def tally(found: Iterable[Score]) -> Counter[tuple[str, str, str, str]]:
    """Counts the tallied rows by kind, graphs, what they are about, and verdict."""
    return Counter((s.kind, s.graphs, s.about, s.verdict) for s in found if s.tallied)
