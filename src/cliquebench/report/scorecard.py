"""The scorecard: a verdict for every published number and claim."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from cliquebench.base.units import parse_printed
from cliquebench.harness.inventory import OWN, STAND_IN, USER
from cliquebench.report.data import MARKS, NOT_RUN, Data, Published
from cliquebench.report.paper import HOLDS, Claim, Paper
from cliquebench.report.text import is_absent, number

MATCH, CLOSE, DIFFERS = "match", "close", "differs"
SHOWN = "shown"  # a published time: beside ours on the page, but not judged
THE_PAPERS, OTHERS = "the paper's", "others"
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
    measured: str
    verdict: str
    note: str


def scores(paper: Paper, exhibit: str, data: Data) -> Iterator[Score]:
    """Includes the unjudged numbers, under the verdict `SHOWN`."""
    for claim in paper.claims:
        if claim.exhibit == exhibit:
            yield from _judge_claim(paper, claim, data)
    own = {graph["graph"]: graph for graph in data.graphs if graph["role"] == OWN}
    for row in data.published:
        if row.graph in own:
            yield _judge_number(paper, row, data, own[row.graph])


def _judge_claim(paper: Paper, claim: Claim, data: Data) -> Iterator[Score]:
    """On the paper's graphs, and apart from those on other real ones. Never on generated ones."""
    for graphs, roles in ((THE_PAPERS, [OWN]), (OTHERS, [STAND_IN, USER])):
        part = data.with_roles(roles)
        if not part.graphs:
            continue
        finding = claim.judge(part) if part.present else None
        verdict, measured = finding or (NOT_RUN, "")
        if finding:
            note = f"{claim.reason * (verdict != HOLDS)} {part.mixed_processors}".strip()
        else:
            note = (
                "These graphs and runs give no case to judge."
                if part.present
                else "No graph is at hand."
            )
        yield Score(
            paper.key, claim.exhibit, "claim", claim.what, graphs, claim.published, measured,
            verdict, note,
        )  # fmt: skip


def _judge_number(paper: Paper, row: Published, data: Data, graph: Any) -> Score:
    wanted = {name: int(value) for name, value in (("k", row.k), ("tau", row.tau)) if value}
    measured = data.measured(graph, row.measure, row.variant, **wanted)
    verdict, note = _verdict(row, measured), row.note
    if graph.get("eased") and verdict != SHOWN:
        verdict, measured = NOT_RUN, f"this scale draws other graphs, with {graph['eased']}"
    if row.corrected:
        note = f"Erratum, so judged against {row.corrected}. {note}"
    if verdict == NOT_RUN:
        cause = graph.get("missing") or (measured if isinstance(measured, str) else "no result")
        note = f"{cause[0].upper()}{cause[1:]}. {note}"
    elif verdict == DIFFERS and not note:
        note = "The cause is not known."
    if verdict in (CLOSE, DIFFERS) and row.tolerance:
        note = f"Tolerance: {row.tolerance.replace('|', ' or ')}. {note}"
    parts = [
        graph["label"],
        paper.names.get(row.variant, row.variant),
        *(f"{name.replace('tau', 'τ')} = {value}" for name, value in wanted.items()),
    ]
    averaged = " (mean)" * bool(row.variant and not row.k and data.runs.k.nunique() > 1)
    measure = _MEASURES.get(row.measure, row.measure.replace("_", " "))
    shown = "" if verdict == NOT_RUN or "missing" in graph or is_absent(measured) else measured
    return Score(
        paper.key, row.exhibit, "number", f"{', '.join(filter(None, parts))}: {measure}{averaged}",
        THE_PAPERS, row.value, str(shown) if isinstance(shown, int) else number(shown), verdict,
        note.strip(),
    )  # fmt: skip


def _verdict(row: Published, measured: Any) -> str:
    if row.tolerance == SHOWN or row.value in MARKS.values():
        return SHOWN
    if is_absent(measured) or isinstance(measured, str):
        return NOT_RUN
    printed = parse_printed(row.corrected or row.value)
    gap = abs(measured - printed.value) - printed.rounding
    if gap <= 1e-9:
        return MATCH
    allowed = [
        abs(printed.value) * float(part[:-1]) / 100 if part.endswith("%") else float(part)
        for part in filter(None, row.tolerance.split("|"))
    ]
    return CLOSE if gap <= max(allowed, default=0) else DIFFERS
