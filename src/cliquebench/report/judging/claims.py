"""A claim of a paper, and its rows in the scorecard, by reading and by group of graphs."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from cliquebench.base.files import slug
from cliquebench.base.measures import ABOUTS, AUTHORS_CODE, GRAPH, OUR_CODE
from cliquebench.harness.extensions.authors import PREFIX, clock_of, twin_of
from cliquebench.report.judging import coverage
from cliquebench.report.judging.cases import Cases, Source
from cliquebench.report.judging.evidence import AUTHORS, Evidence, Scope
from cliquebench.report.judging.reasons import reason_for
from cliquebench.report.judging.rules import HOLDING, HOLDS, Finding, Rule, lost_to_the_limits
from cliquebench.report.judging.score import OTHERS, THE_PAPERS, Score

# A claim has this as its `published` if we add it to show the work behind a claim about time.
WORK_BEHIND = "nothing; we added this check to show the work behind a claim about time"
OWN_CHECK = "our own check"  # what the rows of such a claim are about; they count in no total
_NAMED = 3


@dataclass(frozen=True)
class Claim:
    paper: str
    exhibit: str
    what: str
    published: str
    rule: Rule
    cases: Callable[[Evidence], Cases]
    scope: Scope = lambda graph, k: True  # the graphs and k that its sentence speaks of
    only_its_graphs: bool = False  # it makes no sense on other graphs than the paper's
    edges_up_to: int = 0  # for a claim about growth with the edges: the paper's largest graph
    quotes_the_paper: bool = False  # its cases are set against printed numbers already
    name: str = ""  # by which LaTeX asks for its figures; else one is made from its words
    caveat: str = ""  # stands in its note on the paper's graphs

    def on(self, runs: Evidence) -> Finding | None:
        """Returns the finding on this evidence, or None if that gives no case."""
        runs = runs.narrowed(self.scope)
        if not (cases := self.cases(runs)):
            is_lost = cases.lost and not cases.is_unrun
            return lost_to_the_limits(cases, self.rule.unit) if is_lost else None
        found = self.rule.judge(cases)
        why = coverage.why_too_little(self.paper, self.exhibit, runs, cases)
        why = why or coverage.why_too_small(self.paper, runs, cases, self.edges_up_to)
        return found.left_open(why) if why else found


@dataclass(frozen=True)
class Trial:
    """One claim on one group of graphs."""

    claim: Claim
    runs: Evidence
    graphs: str  # the paper's, or others

    @cached_property
    def _sources(self) -> frozenset[Source]:
        return self.claim.cases(replace(self.runs, graphs={})).sources

    @cached_property
    def _about(self) -> str:
        if self.claim.published == WORK_BEHIND:
            return OWN_CHECK
        if any(source.variant.startswith(PREFIX) for source in self._sources):
            return AUTHORS_CODE
        abouts = (self.runs.data.measure(source.measure).about for source in self._sources)
        return max(abouts, key=ABOUTS.index, default=GRAPH)

    def scores(self) -> Iterator[Score]:
        """Yields the tallied row, those of other readings, and that of the authors' programs."""
        declared, sources = self.runs.reading, self._sources
        tallied = self._score(self.runs, self._about, tallied=True)
        others = [
            (other.choice, self._score(replace(self.runs, reading=other), self._about))
            for other in declared.alternatives(sources)
        ]
        differing = [(c, s) for c, s in others if s.finding and s.verdict != tallied.verdict]
        depends = dict.fromkeys(choice for choice, _ in differing if tallied.finding)
        notes = [tallied.note]
        notes += [other_verdict(score) for _, score in differing]
        yield tallied._replace(depends=", ".join(depends), note=" ".join(filter(None, notes)))
        if self.runs.graphs:
            yield from (score for _, score in others)
        yield from self._of_the_authors()

    def _of_the_authors(self) -> Iterator[Score]:
        variants = sorted({source.variant for source in self._sources if source.variant})
        twins = [twin_of(variant) or "" for variant in variants]
        is_timed = any(self.runs.data.measure(source.measure).is_time for source in self._sources)
        if not (is_timed and all(twins)):
            return
        score = self._score(replace(self.runs, origin=AUTHORS), AUTHORS_CODE, tallied=True)
        if score.finding:
            given = set(self.runs.data.runs.variant)
            clocks = defaultdict(list)
            for ours, twin in zip(variants, twins, strict=True):
                said = clock_of(twin) if twin in given else "The program was not given."
                clocks[said].append(self.runs.name_of(ours))
            notes = [f"{' and '.join(names)}: {said}" for said, names in clocks.items()]
            notes += ["These clocks differ, which matters in short runs."] * (len(clocks) > 1)
            yield score._replace(reading="", note=" ".join(dict.fromkeys([*notes, score.note])))

    def _score(self, runs: Evidence, about: str, tallied: bool = False) -> Score:
        claim, (found, printed) = self.claim, self._beside_the_print(runs)
        used = (found.cases.rests_on or found.cases.lost) if found else ()
        score = Score(
            *(claim.paper, claim.exhibit, "claim", claim.what, self.graphs, claim.published),
            reading=runs.reading.words(self._sources),
            tallied=tallied,
            about=about,
            rule=claim.rule.text,
            name=claim.name or slug(claim.what).lower(),
            coverage=coverage.of_others(used)
            if self.graphs == OTHERS
            else coverage.of_the_papers(claim.paper, claim.exhibit, used),
        )
        if not found:
            return score._replace(note=self._why_none(runs))
        notes = [found.note, claim.caveat * (self.graphs == THE_PAPERS)]
        if printed:
            where = _named([runs.graphs[name]["label"] for name in _families(printed.cases)], "and")
            notes.append(
                f"Computed from the paper's own numbers for {where}, it is {printed.measured}."
            )
        if self.graphs == THE_PAPERS and any("family" in graph for graph in runs.graphs.values()):
            notes.append("The graphs are drawn anew, by the paper's recipe.")
        if tallied:
            notes.append(self._dependence_on_one_graph(runs, found))
        if about in (OUR_CODE, AUTHORS_CODE):
            notes += [self._fewer_threads(), runs.data.mixed_processors]
        notes.append(runs.data.staleness)
        return score._replace(
            finding=found,
            printed=printed,
            reason=reason_for(claim.rule, found),
            measured=found.measured,
            verdict=found.verdict,
            note=" ".join(filter(None, notes)),
            low=float(f"{found.low:.4g}"),
            high=float(f"{found.high:.4g}"),
        )

    def _why_none(self, runs: Evidence) -> str:
        if not runs.graphs:
            return "None of its graphs was run."
        remarks = dict.fromkeys(self.claim.cases(runs.narrowed(self.claim.scope)).remarks)
        return " ".join(["These graphs and runs give no case to judge.", *remarks])

    def _beside_the_print(self, runs: Evidence) -> tuple[Finding | None, Finding | None]:
        """Returns our finding, and the finding from the paper's own numbers on the same cases.

        If the paper's numbers do not support the claim either, these cases cannot count against it.
        """
        found = self.claim.on(runs)
        if not found or self.graphs == OTHERS or self.claim.quotes_the_paper:
            return found, None
        used = {(each.family, k) for each in found.cases.rests_on for k in (each.k, 0)}
        same = runs.printed().narrowed(lambda graph, k: (graph["graph"], k) in used)
        if not (cases := self.claim.cases(same.narrowed(self.claim.scope))):
            return found, None
        printed = self.claim.rule.judge(cases)
        if printed.verdict != HOLDS and found.best < HOLDING and _covers(cases, found.cases):
            why = "The paper's own numbers do not bear the claim out on these cases either."
            return found.left_open(why), printed
        return found, printed

    def _dependence_on_one_graph(self, runs: Evidence, found: Finding) -> str:
        families = _families(found.cases)
        if len(families) == 1:
            is_ensemble = "family" in runs.graphs[families[0]]
            return f"It rests on a single {'ensemble' if is_ensemble else 'graph'}."
        changes = {}
        for name in families:
            fewer = {other: graph for other, graph in runs.graphs.items() if other != name}
            without = self._beside_the_print(replace(runs, graphs=fewer))[0]
            if without and without.verdict != found.verdict:
                changes[runs.graphs[name]["label"]] = without.verdict
        return _without_each(changes)

    def _fewer_threads(self) -> str:
        theirs = coverage.threads_of(self.claim.paper, self.claim.exhibit)
        ours = int(self.runs.data.runs.threads.max())
        return f"The paper used {theirs} threads, and these runs at most {ours}." * (ours < theirs)


def other_verdict(score: Score) -> str:
    """Returns the sentence that gives the verdict under a reading that is not the declared one."""
    return f"If {score.reading}, the verdict is “{score.verdict}”."


def _covers(printed: Cases, ours: Cases) -> bool:
    return set(_families(printed)) >= set(_families(ours))


def _families(cases: Cases) -> list[str]:
    return sorted({each.family for each in cases.rests_on})


def _named(labels: Sequence[str], joint: str) -> str:
    many = f"{'any one of ' * (joint == 'or')}{len(labels)} graphs"
    return f" {joint} ".join(labels) if len(labels) <= _NAMED else many


def _without_each(changes: Mapping[str, str]) -> str:
    """Says which verdicts follow if one graph is left out."""
    sentences = []
    for verdict in dict.fromkeys(changes.values()):
        labels = [label for label, other in changes.items() if other == verdict]
        sentences.append(f"Without {_named(labels, 'or')}, the verdict would be “{verdict}”.")
    return " ".join(sentences)
