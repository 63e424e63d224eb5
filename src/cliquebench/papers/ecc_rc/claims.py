"""What sections 4 and 5 say of the experiments."""

import math
from functools import partial

import numpy as np

from cliquebench.harness.planning.shapes import OWN, PlannedGraph
from cliquebench.paper import ABOVE_ONE, BELOW_ONE, ON_AVERAGE, Cases, Evidence, at_least
from cliquebench.papers.ecc_rc.exhibits import ECC_RC, MEASURES, paper
from cliquebench.report.judging.cases import Case
from cliquebench.report.judging.estimates import Estimate, arithmetic_mean, mean_of_sample, through
from cliquebench.report.judging.rules import (
    PERCENT_LESS,
    PERCENT_MORE,
    Counted,
    Overall,
    about_share,
    gain_of,
)
from cliquebench.report.judging.scaling import (
    HIGH_CORRELATION,
    LINEAR_SLOPE,
    correlation_of_time,
    slope_of_time,
)

G_ALG = "g-alg"
_GRAPHS = 39  # over which the paper takes its means
_LARGER = 100_000  # edges, which half of those have
_UNNAMED = "The paper used 160 graphs, of which it names 44."
_SAMPLE = (
    f"The paper's mean is over {_GRAPHS} graphs, of which 14 are synthetic. "
    "The interval treats ours as a sample of them, although none of ours is synthetic."
)


def _is_real(graph: PlannedGraph, k: int) -> bool:
    """Tells whether a graph is not one of the paper's synthetic graphs.

    We generate those anew, so they differ from the ones that the paper used.
    """
    return ":" not in graph["graph"] or graph["role"] != OWN


claim = partial(paper.claim, scope=_is_real)
for _what, _printed, _rule, _figure in (
    ("ECC-rc's time grows linearly with the edges", "linear", LINEAR_SLOPE, slope_of_time),
    ("ECC-rc's time correlates with the edges", "0.990", HIGH_CORRELATION, correlation_of_time),
):
    claim("fig3", _what, _printed, _rule, edges_up_to=783_027_125, caveat=_UNNAMED)(
        partial(_figure, variant=ECC_RC)
    )


def _shares(measure: str, runs: Evidence, program: str = ECC_RC) -> Cases:
    return runs.ratios(measure, program, G_ALG)


def _claim_gain(
    measure: str, name: str, less_is_better: bool, percent: int, program: str = ECC_RC
) -> None:
    """Adds two claims: that ECC-rc is better in a measure, and that it is so by about `percent`.

    They are separate because the size of the gain can only be judged on the paper's graphs.
    """
    share = 1 - percent / 100 if less_is_better else 1 + percent / 100
    side, unit, word = (
        (BELOW_ONE, PERCENT_LESS, "lower") if share < 1 else (ABOVE_ONE, PERCENT_MORE, "higher")
    )
    printed, cases = f"{abs(percent)}% {word}", partial(_shares, measure, program=program)
    direction = Overall(side, None, unit, arithmetic_mean, "the mean of the cases")
    claim("table3", f"{name}: ECC-rc's is {word} than g-ALG's", printed, direction)(cases)
    sized = about_share if measure == "seconds" else gain_of
    rule = sized(share, partial(mean_of_sample, population=_GRAPHS), "the mean over all graphs")
    what = f"{name}: ECC-rc's is about {printed}"
    claim("table3", what, printed, rule, only_its_graphs=True, caveat=_SAMPLE)(cases)


for _measure, _row in MEASURES.items():
    if _row[2] > 0:
        _claim_gain(_measure, *_row)
_claim_gain("value", "Number of cliques, by the authors' program", True, 5, "authors-ecc-rc")
claim(
    "table3",
    "Average clique size: ECC-rc's is only a little lower than g-ALG's",
    "5% lower, which the paper concedes",
    Overall(at_least(0.9), at_least(0.8), PERCENT_LESS, arithmetic_mean, "the mean loss"),
)(partial(_shares, "size_mean"))


@claim(
    "table3",
    "Standard error of the times: ECC-rc's is lower than g-ALG's",
    "52% lower",
    Overall(BELOW_ONE, unit=PERCENT_LESS, name="the reduction in the spread of the times"),
)
def times_vary_less(runs: Evidence) -> Cases:
    """Returns the standard deviation of ECC-rc's times divided by that of g-ALG's.

    We read the paper's standard error as a spread over the graphs. A run that timed out is slower
    than all others, so it gives a lower bound on the spread.
    """
    both = _shares("seconds", runs).rests_on

    def deviation(group: list[Case]) -> Estimate | None:
        times = [case.estimate for case in group]
        return through(lambda each: float(np.std(each)), times) if len(times) >= 3 else None

    ours, theirs = (
        runs.values("seconds", name).keep(lambda case: case.rests_on <= both).as_one(deviation)
        for name in (ECC_RC, G_ALG)
    )
    return ours / theirs


@claim(
    "fig4",
    "On larger graphs, g-ALG is very often orders of magnitude slower",
    "several orders",
    Counted(at_least(100), at_least(1 / 4), at_least(1 / 10)),
    scope=lambda graph, k: _is_real(graph, k) and graph["m"] >= _LARGER,
    caveat=f"Graphs of under {_LARGER:,} edges are left out.",
)
def g_alg_is_far_slower(runs: Evidence) -> Cases:
    return runs.ratios("seconds", G_ALG, ECC_RC)


@claim("fig4", "g-ALG falls further behind on larger graphs", "much worse", ON_AVERAGE)
def gap_grows_with_size(runs: Evidence) -> Cases:
    slower = runs.ratios("seconds", G_ALG, ECC_RC)
    enough = slower.keep(lambda case: len(slower) >= 3).pooled("From the smallest to the largest")
    return enough.trend("graph", lambda case: math.log1p(runs.edges_of(case)), "graph")
