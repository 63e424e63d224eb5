"""The tables of verdicts: each paper's own, their totals, and how they repeat."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import product

from cliquebench.base.measures import ABOUTS, AUTHORS_CODE, OUR_CODE
from cliquebench.report.data import NOT_RUN
from cliquebench.report.judging.numbers import DIFFERS, ERRATUM
from cliquebench.report.judging.rules import exclude_each_other
from cliquebench.report.judging.score import OTHERS, THE_PAPERS, Score
from cliquebench.report.judging.scorecard import CLAIM_VERDICTS, NUMBER_VERDICTS, tally
from cliquebench.report.paper import Paper
from cliquebench.report.reference import identity_of
from cliquebench.report.text import listed
from docs.generate.markdown import anchor, table

SAME, OPEN, FLIPPED = "The same verdict", "One is less decided", "Flipped"
Scorecards = Mapping[str, Sequence[Score]]  # by paper
_KINDS = (
    "This table compares the two verdicts on each claim about time or memory, under every reading. "
    f'"{OPEN}" means that they differ but can both be right, such as `holds` and `unclear`. '
    f'"{FLIPPED}" means that they exclude each other.'
)
_CHANGES = (
    'These verdicts changed. "11 for, 1 against" counts the cases that agree and disagree with '
    "the claim, and the brackets give the lowest and the highest case."
)


def verdicts(scores: Sequence[Score], causes: Mapping[Score, str]) -> str:
    parts = [
        "These verdicts are from [the reference run](../reproduction.md#the-run). "
        "† marks a verdict on other graphs than the paper's. The pages that "
        "`cliquebench report --reference` draws add each claim's rule, interval, cases and note.",
        _claims([score for score in scores if score.kind == "claim"], causes),
    ]
    rows = [
        (f"`{s.exhibit}`", s.what, s.published, s.measured, _linked(s, causes))
        for s in scores
        if s.verdict in (DIFFERS, ERRATUM)
    ]
    if rows:
        parts.append("These printed numbers are not what we measure:")
        parts.append(table(("Exhibit", "Number", "Published", "Measured", "Verdict"), rows))
    return "\n\n".join(parts)


def _claims(claims: Sequence[Score], causes: Mapping[Score, str]) -> str:
    """Returns each claim's tallied rows, with what the other readings give."""
    judgements = defaultdict(list)
    for score in claims:
        judgements[score.exhibit, score.what].append(score)
    rows = []
    for found in judgements.values():
        tallied = [each for each in found if each.tallied]
        for s in [each for each in tallied if each.verdict != NOT_RUN] or tallied[:1]:
            others = [
                f"{each.verdict} if {each.reading}"
                for each in found
                if (each.graphs, each.about) == (s.graphs, s.about)
                and each.verdict not in (s.verdict, NOT_RUN)
            ]
            verdict = _linked(s, causes) + f" ({'; '.join(others)})" * bool(others)
            exhibit = f"`{s.exhibit}`{' †' * (s.graphs == OTHERS)}"
            rows.append((exhibit, s.what, s.about, s.measured, verdict, s.coverage))
    return table(("Exhibit", "Claim", "About", "Measured", "Verdict", "Rests on"), rows)


def _linked(score: Score, causes: Mapping[Score, str]) -> str:
    return f"[{score.verdict}](#{anchor(causes[score])})" if score in causes else score.verdict


def readings(paper: Paper) -> str:
    rows = [
        (choice["question"], choice["answers"][choice["declared"]]["says"], choice["reason"])
        for choice in paper.reading.choices.values()
    ]
    return table(("Question", "The tallied reading", "Why"), rows)


def overview(scorecards: Scorecards) -> str:
    groups = {
        "Printed numbers": ("number", THE_PAPERS, NUMBER_VERDICTS),
        "Claims on its graphs": ("claim", THE_PAPERS, CLAIM_VERDICTS),
        "Claims on others": ("claim", OTHERS, CLAIM_VERDICTS[:-1]),
    }
    rows = []
    for (key, found), about in product(scorecards.items(), ABOUTS):
        counts, cells = tally(found), []
        for kind, graphs, names in groups.values():
            some = [(counts[kind, graphs, about, name], name) for name in names]
            cells.append(", ".join(f"{count} `{name}`" for count, name in some if count))
        if any(cells):
            rows.append([f"[{key}](papers/{key}.md#verdicts)", about, *cells])
    return table(("Paper", "About", *groups), rows)


def agreement(first: Scorecards, second: Scorecards) -> str:
    """Counts the verdicts about time and memory that repeat, and lists those that do not."""
    pairs = [pair for paper in second for pair in _pairs(first[paper], second[paper])]
    counts = Counter((a.paper, _how_alike(a.verdict, b.verdict)) for a, b in pairs)
    kinds = (SAME, OPEN, FLIPPED)
    totals = [(f"`{paper}`", *(counts[paper, kind] for kind in kinds)) for paper in second]
    changed = [
        (
            f"`{a.paper}/{a.exhibit}`{' †' * (a.graphs == OTHERS)}",
            a.what if a.tallied else f"{a.what}, if {a.reading}",
            a.about,
            *(f"{each.verdict}: {each.measured}" for each in (a, b)),
        )
        for a, b in pairs
        if a.verdict != b.verdict
    ]
    parts = [_KINDS, table(("Paper", *kinds), totals)] if second else []
    if missing := [f"`{paper}`" for paper in first if paper not in second]:
        parts.append(f"There is no second run of {listed(missing)} yet.")
    if changed:
        header = ("Exhibit", "Claim", "About", "Reference run", "Repeat")
        parts += [_CHANGES, table(header, changed)]
    return "\n\n".join(parts)


def _pairs(first: Sequence[Score], second: Sequence[Score]) -> list[tuple[Score, Score]]:
    again = {identity_of(s._asdict()): s for s in second if s.verdict != NOT_RUN}
    timed = (s for s in first if s.kind == "claim" and s.about in (OUR_CODE, AUTHORS_CODE))
    return [(s, again[key]) for s in timed if (key := identity_of(s._asdict())) in again]


def _how_alike(first: str, second: str) -> str:
    return SAME if first == second else FLIPPED if exclude_each_other(first, second) else OPEN
