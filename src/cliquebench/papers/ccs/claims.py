"""What section 6.2 says of the greedy algorithms. `search_claims.py` has the exact searches."""

import statistics
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from cliquebench.paper import (
    BELOW_ONE,
    ON_AVERAGE,
    Cases,
    Evidence,
    always,
    at_least,
    at_most,
    within,
)
from cliquebench.papers.ccs.exhibits import NAMES, OURS, RIVALS, paper, printed_by_graph
from cliquebench.report.judging.cases import Case
from cliquebench.report.judging.estimates import Estimate, arithmetic_mean, through
from cliquebench.report.judging.rules import ABOUT, PERCENT_LESS, PERCENT_MORE, Band, Overall, Unit
from cliquebench.report.judging.scaling import LINEAR_SLOPE, slope_of_time
from cliquebench.report.text import number

FEWER = Overall(BELOW_ONE, None, PERCENT_LESS, arithmetic_mean, "the mean reduction")
PERCENT = Unit(lambda share: 100 * share, "%")
AS_MUCH = Overall(
    Band(1 / 2, 2), at_least(1 / 4), PERCENT, name="our reduction, as a share of the printed one,"
)
AS_FAST = Overall(Band(1 / ABOUT, ABOUT), at_least(1 / ABOUT**2), name="our lead over the printed")
_MOST_EDGES = 1_806_067_135  # of the paper's graphs
against_the_print = partial(paper.claim, only_its_graphs=True, quotes_the_paper=True)


def _printed_for(cases: Cases, printed: Mapping[str, float]) -> Cases:
    """Keeps the cases on the graphs for which the paper prints a value.

    Tables 3 and 4 give only means, so our values are compared with the rows of Tables 10 to 13.
    """
    return cases.keep(lambda case: case.place.graph in printed)


def _claim_reduction(ours: str, rival: str) -> None:
    what, where = f"{NAMES[ours]} needs fewer cliques than {NAMES[rival]}", "in Tables 10 and 12"
    printed = printed_by_graph(f"reduction_on_{rival}", ours)

    @paper.claim("table3", what, "on average", FEWER)
    def shares(runs: Evidence) -> Cases:
        return runs.ratios("nontrivial", ours, rival)

    def part_of_the_printed(group: list[Case]) -> Estimate | None:
        theirs = statistics.fmean(printed[str(case.place.graph)] for case in group)
        mean = arithmetic_mean([case.estimate for case in group])
        return through(lambda share: 100 * (1 - share[0]) / theirs, [mean]) if theirs > 0 else None

    @against_the_print("table3", f"{what}, by about the printed share", where, AS_MUCH)
    def by_as_much(runs: Evidence) -> Cases:
        cases = _printed_for(shares(runs), printed)
        theirs = [printed[str(case.place.graph)] for case in cases]
        remark = theirs and f"On these graphs the paper has {number(statistics.fmean(theirs))}%."
        return cases.as_one(part_of_the_printed).remark(remark or "")


def _claim_lead(ours: str, rival: str) -> None:
    what, where = f"{NAMES[ours]} is faster than {NAMES[rival]}", "in Tables 11 and 13"
    printed = printed_by_graph(f"lead_on_{rival}", ours)

    @paper.claim("table4", what, "on average", ON_AVERAGE)
    def leads(runs: Evidence) -> Cases:
        return runs.ratios("seconds", rival, ours)

    @against_the_print("table4", f"{what}, by about the printed factor", where, AS_FAST)
    def by_as_much(runs: Evidence) -> Cases:
        cases = _printed_for(leads(runs), printed)
        theirs = [c._replace(estimate=Estimate.exactly(printed[str(c.place.graph)])) for c in cases]
        in_print = replace(cases, found=tuple(theirs))
        return (cases / in_print).beside(in_print, "On these graphs the paper has")


for _ours in OURS:
    for _rival in RIVALS:
        _claim_reduction(_ours, _rival)
        _claim_lead(_ours, _rival)
    paper.claim(
        "fig6",
        f"{NAMES[_ours]}'s time grows linearly with the edges",
        "linear",
        LINEAR_SLOPE,
        edges_up_to=_MOST_EDGES,
    )(partial(slope_of_time, variant=_ours))


@paper.claim(
    "table3",
    "Post-processing drops about 0.1% of CCSG's cliques at most",
    "0.05% on average, and 0.1% at most",
    always(at_most(1.0015), PERCENT_MORE),  # the paper prints one digit
)
def little_is_redundant(runs: Evidence) -> Cases:
    return runs.values("made", "ccsg") / runs.values("nontrivial", "ccsg")


@paper.claim(
    "fig4",
    "CCSG's candidate clique sets stay within a few times the number of edges",
    "O(m)",
    always(at_most(10)),
    edges_up_to=_MOST_EDGES,
)
def sets_are_linear(runs: Evidence) -> Cases:
    return runs.values("ccs_max", "ccsg") / runs.facts("m")


@paper.claim(
    "fig5",
    "CCSG's intersections stay below the number of edges times the degeneracy",
    "on every graph",
    always(at_most(1)),
)
def intersections_are_bounded(runs: Evidence) -> Cases:
    return runs.values("ccs_tsi", "ccsg") / runs.facts("m") / runs.facts("degeneracy")


@paper.claim(
    "table14",
    "The greedy covers are only 1% to 2% above the optimum",
    "1% to 2% on average",
    within(1.025, PERCENT_MORE),
)
def greedy_is_near_optimal(runs: Evidence) -> Cases:
    return runs.values("size_over_optimum", *OURS).mean_across("graph")
