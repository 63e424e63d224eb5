"""What was found about one paper: its list of claims, and the summary that the first page shows."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from cliquebench.base.files import slug
from cliquebench.base.measures import ABOUTS, ALGORITHM, AUTHORS_CODE, GRAPH, OUR_CODE
from cliquebench.harness.planning.shapes import OWN, PlannedGraph
from cliquebench.report.data import NOT_RUN
from cliquebench.report.judging import coverage
from cliquebench.report.judging.claims import OWN_CHECK, other_verdict
from cliquebench.report.judging.numbers import ERRATUM
from cliquebench.report.judging.rules import AT_MOST_PARTLY, FAILS, HOLDS, PARTLY, UNCLEAR
from cliquebench.report.judging.score import OTHERS, THE_PAPERS, Score
from cliquebench.report.judging.scorecard import CLAIM_VERDICTS, NUMBER_VERDICTS
from cliquebench.report.pages.cases import ShownCase
from cliquebench.report.pages.sections import Section, Shown
from cliquebench.report.paper import Paper
from cliquebench.report.text import counted

TOPICS = {
    GRAPH: "the graphs",
    ALGORITHM: "the algorithms",
    OUR_CODE: "our code",
    AUTHORS_CODE: "the authors' code",
    OWN_CHECK: "a check of our own, which the paper does not claim",
}
_HEADINGS = {
    (THE_PAPERS, "What holds"): (HOLDS,),
    (THE_PAPERS, "What holds only in part"): (PARTLY,),
    (THE_PAPERS, "What does not hold as stated"): (FAILS, AT_MOST_PARTLY),
    (THE_PAPERS, "What we cannot decide"): (UNCLEAR,),
    (OTHERS, "What holds on other graphs than the paper's"): (HOLDS,),
    (OTHERS, "What holds in part on other graphs"): (PARTLY,),
    (OTHERS, "What does not carry over to other graphs (this does not refute the paper)"): (
        FAILS,
        AT_MOST_PARTLY,
    ),
    (OTHERS, "What we tested only on other graphs, and cannot decide"): (UNCLEAR,),
}
_MOST_MAIN = 6  # claims on the first page, where the paper has not chosen any


class Entry(NamedTuple):
    """A tallied row of a claim, with the rows of the same claim under other readings."""

    shown: Shown
    score: Score
    cases: list[ShownCase]
    others: list[Score]

    @property
    def anchor(self) -> str:
        score = self.score
        return slug(f"{self.shown.anchor}-{score.name}-{score.about}-{score.graphs}".lower())

    @property
    def dependence(self) -> str:
        differing = (s for s in self.others if s.measured and s.verdict != self.score.verdict)
        return " ".join(map(other_verdict, differing)) if self.score.depends else ""

    @property
    def note(self) -> str:
        """Returns the scorecard's note, without the sentences that the page shows elsewhere."""
        note = self.score.note.removeprefix(self.score.reason.doubt)
        return note.removesuffix(self.dependence).strip()


class Erratum(NamedTuple):
    shown: Shown
    total: int
    example: Score


class Findings(NamedTuple):
    section: Section
    entries: list[Entry]

    @property
    def main(self) -> dict[str, list[Entry]]:
        """Returns the main claims, grouped by verdict.

        The verdicts do not affect which claims are chosen. A claim that several exhibits make is
        listed once for each verdict that it gets.
        """
        stated = (entry for entry in self.entries if entry.score.about != OWN_CHECK)
        claims = defaultdict(list)
        for entry in sorted(stated, key=lambda each: each.score.graphs == OTHERS):
            if entry.score.verdict != NOT_RUN:
                claims[entry.score.what, entry.score.about].append(entry)
        wanted = self.section.exhibition.settings.get("main_claims", [])
        chosen = [(what, about) for each in wanted for what, about in claims if what == each]
        chosen = chosen or list(claims)[:_MOST_MAIN]
        main = [entry for claim in chosen for entry in _one_for_each_verdict(claims[claim])]
        groups = {
            heading: [e for e in main if e.score.graphs == graphs and e.score.verdict in verdicts]
            for (graphs, heading), verdicts in _HEADINGS.items()
        }
        return {heading: entries for heading, entries in groups.items() if entries}

    @property
    def tallies(self) -> Iterator[tuple[str, str, dict[str, int]]]:
        """Yields the graphs, the topic and the count of each verdict, for each group of claims."""
        for graphs in (THE_PAPERS, OTHERS):
            for about in ABOUTS:
                own = (
                    e.score
                    for e in self.entries
                    if (e.score.graphs, e.score.about) == (graphs, about)
                )
                if counts := _counts(own, CLAIM_VERDICTS):
                    yield graphs, about, counts

    @property
    def numbers(self) -> list[tuple[Shown, Score]]:
        """Returns the printed numbers that are meant to be judged, each with its exhibit."""
        found = ((shown, score) for shown in self.section.exhibits for score in shown.scores)
        return [(at, s) for at, s in found if s.kind == "number" and s.verdict in NUMBER_VERDICTS]

    @property
    def number_counts(self) -> dict[str, int]:
        return _counts((score for _, score in self.numbers), NUMBER_VERDICTS)

    @property
    def errata(self) -> Iterator[Erratum]:
        for shown in self.section.exhibits:
            if found := [score for score in shown.scores if score.verdict == ERRATUM]:
                yield Erratum(shown, len(found), found[0])

    @property
    def scales(self) -> list[str]:
        return sorted({shown.data.scale for shown in self.section.exhibits})

    @property
    def basis(self) -> str:
        """Returns the sentence that says on how much of the paper's data the findings rest."""
        exhibition, datas = self.section.exhibition, [each.data for each in self.section.exhibits]
        planned = {g["graph"]: g for data in datas for g in data.graphs}
        is_known = isinstance(exhibition, Paper)
        whole = coverage.graphs_of(exhibition.key) if is_known else _own_among(planned.values())
        ran = {run["graph"] for data in datas for run in data.rows if run["status"] != NOT_RUN}
        used = [graph for graph in planned.values() if graph["graph"] in ran]
        at_hand = [g for g in planned.values() if "missing" not in g and g["graph"] in whole]
        own = [graph for graph in at_hand if graph["role"] == OWN and graph in used]
        kind = "graphs or sets of random graphs" if any("family" in g for g in own) else "graphs"
        said = f"We ran the algorithms on {len(own) or 'none'} of the paper's {len(whole)} {kind}"
        if own:
            said += f", the largest with {counted(round(max(g['m'] for g in own)), 'edge')}"
        if others := len(used) - len(own):
            said += f", and on {counted(others, 'graph')} from elsewhere"
        if only_read := sum(g["role"] == OWN for g in at_hand) - len(own):
            said += f". For {only_read} of its graphs, we checked only the printed statistics"
        return f"{said}."


def findings_of(section: Section) -> Findings:
    entries = []
    for shown in section.exhibits:
        others = defaultdict(list)
        for score in (score for score in shown.scores if not score.tallied):
            others[score.what, score.graphs, score.about].append(score)
        entries += [
            Entry(shown, score, cases, others[score.what, score.graphs, score.about])
            for score, cases in shown.judged
            if score.kind == "claim" and score.tallied
        ]
    return Findings(section, entries)


def _one_for_each_verdict(entries: Sequence[Entry]) -> Iterable[Entry]:
    """Returns the first entry with each verdict, among those on the same graphs as the first."""
    firsts: dict[str, Entry] = {}
    for entry in entries:
        if entry.score.graphs == entries[0].score.graphs:
            firsts.setdefault(entry.score.verdict, entry)
    return firsts.values()


def _own_among(graphs: Iterable[PlannedGraph]) -> frozenset[str]:
    return frozenset(graph["graph"] for graph in graphs if graph["role"] == OWN)


def _counts(scores: Iterable[Score], verdicts: Sequence[str]) -> dict[str, int]:
    counts = Counter(score.verdict for score in scores)
    return {verdict: counts[verdict] for verdict in verdicts if counts[verdict]}
