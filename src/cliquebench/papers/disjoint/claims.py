"""What section VI says of the experiments."""

from dataclasses import replace
from functools import partial

from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.paper import (
    ABOVE_ONE,
    ON_AVERAGE,
    Cases,
    Evidence,
    about,
    always,
    at_least,
    at_most,
    in_general,
    over,
    within,
)
from cliquebench.papers.disjoint.exhibits import GC_BY_CHANCE, WORKLOADS, paper
from cliquebench.report.judging.claims import WORK_BEHIND
from cliquebench.report.judging.rules import ABOUT, PERCENT_MORE, mostly

GROWS, HARDLY_CHANGES = in_general(ABOVE_ONE), in_general(at_most(ABOUT))
_FEWEST_EDGES = 50_000
_LARGE = f"Graphs of under {_FEWEST_EDGES:,} edges are left out."
_NEAR_OPTIMAL = 0.92


def _is_large(graph: PlannedGraph, k: int) -> bool:
    """Tells whether a graph is large enough for a claim to be judged on it.

    On a smaller graph, starting the threads takes most of the time, and one clique changes a size
    by several percent.
    """
    return graph["m"] >= _FEWEST_EDGES


on_large = partial(paper.claim, scope=_is_large, caveat=_LARGE)
above_3 = partial(on_large, scope=lambda graph, k: _is_large(graph, k) and k > 3)
up_to_4 = partial(on_large, scope=lambda graph, k: _is_large(graph, k) and k <= 4)


def _trend(measure: str, variants: list[str], runs: Evidence) -> Cases:
    return runs.values(measure, *variants).trend("k")


def _ratios(measure: str, above: str, below: str, runs: Evidence) -> Cases:
    return runs.ratios(measure, above, below)


def _gain_by_pruning(measure: str, runs: Evidence) -> Cases:
    return runs.ratios(measure, "l", "lp").trend("k")


@on_large("fig6", "HG is the fastest of the four methods", "on every graph", always(ABOVE_ONE))
def hg_is_fastest(runs: Evidence) -> Cases:
    return runs.leads("seconds", "hg", "l", "lp", "gc").mean_across("k").least_of(3)


@on_large("fig6 table5", "HG's time hardly depends on k", "nearly the same", HARDLY_CHANGES)
def hg_is_flat(runs: Evidence) -> Cases:
    return runs.values("seconds", "hg").span_across("k")


@up_to_4(
    "fig6",
    "At k = 3 and 4, LP takes only about twice as long as HG",
    "nearly 2× on most graphs",
    mostly(at_most(2 * ABOUT)),
)
def lp_is_near_hg(runs: Evidence) -> Cases:
    return runs.ratios("seconds", "lp", "hg").mean_across("k")


for _name in ("l", "lp"):
    _shown, _leads = paper.names[_name], partial(_ratios, "seconds", "gc", _name)
    on_large("fig6", f"{_shown} is faster than GC", "much faster", ON_AVERAGE)(_leads)
    _what = f"{_shown} is about 10 to 100 times as fast as GC"
    on_large("fig6", _what, "nearly 10× to 100×", about(10, 100))(_leads)

on_large("fig6", "L and LP take longer as k grows", "growing", GROWS)(
    partial(_trend, "seconds", ["l", "lp"])
)
above_3("fig6", "Above k = 3, LP is faster than L", "up to 10×", ON_AVERAGE)(
    partial(_ratios, "seconds", "l", "lp")
)
above_3("fig6", "Above k = 3, LP makes fewer branches than L", WORK_BEHIND, ON_AVERAGE)(
    partial(_ratios, "branches", "l", "lp")
)
on_large("fig6", "LP's lead over L in time grows with k", "more and more", GROWS)(
    partial(_gain_by_pruning, "seconds")
)
on_large("fig6", "LP saves more branches as k grows", WORK_BEHIND, GROWS)(
    partial(_gain_by_pruning, "branches")
)


@paper.claim(
    "table2",
    "GC and LP find packings of nearly one size",
    "nearly the same",
    within(1.01, PERCENT_MORE),
)
def gc_equals_lp(runs: Evidence) -> Cases:
    return runs.ratios("value", GC_BY_CHANCE, "lp").either_way()


paper.claim(
    "table2",
    "LP's packing is larger than HG's",
    "in 37 of 40 cases, by up to 13.3%",
    in_general(ABOVE_ONE, PERCENT_MORE),
)(partial(_ratios, "value", "lp", "hg"))

on_large("table3", "The memory of HG and LP hardly grows with k", "slightly", HARDLY_CHANGES)(
    partial(_trend, "total_mb", ["hg", "lp"])
)
on_large(
    "table3",
    "In general, LP needs at most 15 times the memory of HG",
    "1.2× to 15×",
    in_general(at_most(15)),
)(partial(_ratios, "total_mb", "lp", "hg"))
on_large("table3", "GC needs far more memory than LP", "significantly more", over(5))(
    partial(_ratios, "total_mb", "gc", "lp")
)
on_large("table3", "GC's memory grows with k", "exponentially", GROWS)(
    partial(_trend, "total_mb", ["gc"])
)


def _share_of_optimum(least: float, runs: Evidence) -> Cases:
    """Returns the size of LP's packing divided by the optimum.

    If no optimum is proven, a case is kept only if a known packing shows that the share is below
    `least`.
    """
    proven = runs.values("optimum", "exact").named(None)
    places = {case.place for case in proven}
    found = runs.values("value", "exact").named(None).keep(lambda case: case.place not in places)
    optima = proven + found.each(lambda size: replace(size, or_more=True))
    shares = runs.values("value", "lp").named(None) / optima
    return shares.without_lost(
        lambda case: case.estimate.is_bound and at_least(least).miss(case.estimate.value) <= 1,
        "no optimum is proven",
    )


paper.claim(
    "table4", "LP is within 8% of the optimum", "at most 8%", always(at_least(_NEAR_OPTIMAL))
)(partial(_share_of_optimum, _NEAR_OPTIMAL))
paper.claim("table4", "LP finds an optimum", "in most cases", mostly(at_least(1)))(
    partial(_share_of_optimum, 1)
)


def _trend_with_density(measure: str, runs: Evidence) -> Cases:
    values = runs.values(measure, "hg", "gc", "lp").pooled("All degrees")
    return values.trend("graph", runs.edges_of, "density")


for _exhibit, _measure, _what in (("table5", "seconds", "Times"), ("table6", "value", "Packings")):
    paper.claim(
        _exhibit,
        f"{_what} grow with the graph's density",
        "for every method",
        always(ABOVE_ONE),
        only_its_graphs=True,  # others differ in more than their density
    )(partial(_trend_with_density, _measure))


@on_large("table7", "A larger index takes longer to build", "in general", GROWS)
def index_time_follows_size(runs: Evidence) -> Cases:
    sizes = {case.place: case.estimate.log for case in runs.values("index_size", "updates")}
    times = runs.values("index_seconds", "updates").keep(lambda case: case.place in sizes)
    return times.trend("k", lambda case: sizes[case.place], "index")


on_large("fig7", "Updates take longer as k grows", "in general", GROWS)(
    partial(_trend, "update_seconds", list(WORKLOADS))
)


@on_large(
    "fig7",
    "An update is far cheaper than a new packing",
    "millions of times on the largest graph",
    over(1000),
)
def updates_beat_rebuilding(runs: Evidence) -> Cases:
    return runs.values("rebuild_seconds", *WORKLOADS) / runs.values("update_seconds", *WORKLOADS)


@paper.claim(
    "table8",
    "After updates the packing is nearly as large as a new one",
    "high quality",
    in_general(at_least(0.95)),
)
def quality_is_kept(runs: Evidence) -> Cases:
    return runs.values("value", *WORKLOADS) / runs.values("from_scratch", *WORKLOADS)
