"""What section VI says of the experiments."""

from dataclasses import replace

from cliquebench.papers.disjoint.exhibits import GC_BY_CHANCE, HG_FROM_EDGES, WORKLOADS, paper
from cliquebench.report.data import Data
from cliquebench.report.judging.cases import Case, Cases, as_printed, lead, ratios, values
from cliquebench.report.judging.estimates import geometric_mean
from cliquebench.report.judging.rules import (
    ABOVE_ONE,
    NEARLY,
    PERCENT_MORE,
    Finding,
    always,
    at_least,
    at_most,
    by_factor,
    faster,
    in_general,
    mostly,
    on_average,
    similar,
)

HG_CLOCK = {"HG's clock starts at the graph": "hg", "it includes initialisation": HG_FROM_EDGES}
_FEWEST_EDGES = (
    50_000  # below this a run is mostly the start of threads, and one clique is percents
)


def _large(data: Data) -> Data:
    """Without the tiny graphs, unless there is no other."""
    names = [graph["graph"] for graph in data.present if graph["m"] >= _FEWEST_EDGES]
    if len(names) in (0, len(data.present)):
        return data
    remark = f"Graphs of under {_FEWEST_EDGES:,} edges are left out."
    return replace(data.where(graph=names), remarks=(remark,))


def _above_3(cases: Cases) -> Cases:
    return cases.keep(lambda case: (case.place.k or 0) > 3)


@paper.claim("fig6", "HG is the fastest", "on every graph")
def hg_is_fastest(data: Data) -> Finding | None:
    others = values(data, "seconds", "l", "lp", "gc").least_across("series")
    return always((others / values(data, "seconds", "hg")).mean_across("k"), ABOVE_ONE)


def hg_is_flat(data: Data, hg: str) -> Finding | None:
    return in_general(values(_large(data), "seconds", hg).span_across("k"), at_most(2))


for _exhibit in ("fig6", "table5"):
    _what = "HG's time hardly depends on k (within a factor of 2)"
    paper.claim(_exhibit, _what, "nearly the same", HG_CLOCK)(hg_is_flat)


@paper.claim("fig6", "At k = 3 and 4, HG is nearly twice as fast as LP, or more", "on most graphs")
def hg_leads_lp(data: Data) -> Finding | None:
    leads = ratios(data.where(k=[3, 4]), "seconds", "lp", "hg").mean_across("k")
    return mostly(leads, at_least(NEARLY * 2))


@paper.claim("fig6", "LP is nearly ten times as fast as GC, or more", "nearly 10× to 100×")
def lp_beats_gc(data: Data) -> Finding | None:
    return by_factor(ratios(_large(data), "seconds", "gc", "lp"), NEARLY * 10)


@paper.claim("fig6", "L is nearly ten times as fast as GC, or more", "nearly 10× to 100×")
def l_beats_gc(data: Data) -> Finding | None:
    return by_factor(ratios(_large(data), "seconds", "gc", "l"), NEARLY * 10)


@paper.claim("table3", "GC's memory grows with k", "exponentially")
def gc_memory_grows(data: Data) -> Finding | None:
    return in_general(values(_large(data), "total_mb", "gc").trend("k"), ABOVE_ONE)


@paper.claim("fig6", "L and LP take longer as k grows", "growing")
def time_grows_with_k(data: Data) -> Finding | None:
    return in_general(values(_large(data), "seconds", "l", "lp").trend("k"), ABOVE_ONE)


@paper.claim("fig6", "Pruning makes LP faster than L, above k = 3", "up to 10×")
def pruning_pays(data: Data) -> Finding | None:
    return faster(_above_3(lead(_large(data), "l", "lp")))


@paper.claim("fig6", "LP's lead over L grows with k", "more and more")
def pruning_pays_more(data: Data) -> Finding | None:
    return in_general(ratios(_large(data), "seconds", "l", "lp").trend("k"), ABOVE_ONE)


@paper.claim("table2", "GC and LP find packings of nearly one size (within 1%)", "nearly the same")
def gc_equals_lp(data: Data) -> Finding | None:
    """With the same ties the two must agree, so this takes GC with the paper's: by chance."""
    return similar(ratios(_large(data), "value", GC_BY_CHANCE, "lp"), 1.01)


@paper.claim("table2", "LP's packing is larger than HG's", "in 37 of 40 cases, by up to 13.3%")
def lp_beats_hg(data: Data) -> Finding | None:
    return in_general(ratios(data, "value", "lp", "hg"), ABOVE_ONE, PERCENT_MORE)


@paper.claim("table3", "The memory of HG and LP hardly grows with k (under twofold)", "slightly")
def memory_is_flat(data: Data) -> Finding | None:
    return in_general(values(_large(data), "total_mb", "hg", "lp").trend("k"), at_most(2))


@paper.claim("table3", "LP needs at most 15 times the memory of HG, on average", "1.2× to 15×")
def lp_needs_little_memory(data: Data) -> Finding | None:
    return on_average(ratios(data, "total_mb", "lp", "hg"), at_most(15), at_most(30))


@paper.claim(
    "table3",
    "GC needs far more memory than LP (fivefold, or nearly as printed for these cases)",
    "significantly more",
)
def gc_needs_memory(data: Data) -> Finding | None:
    more = ratios(_large(data), "total_mb", "gc", "lp")
    printed = as_printed(data, "total_mb", "gc", more) / as_printed(data, "total_mb", "lp", more)
    factor = min(5, NEARLY * geometric_mean(printed.estimates).value) if printed else 5
    return by_factor(more.beside(printed, "For these cases the paper prints"), max(factor, 1))


def _share_of_optimum(data: Data) -> Cases:
    """Where no optimum is proven, the best packing found makes it a bound."""
    proven = {(run.instance, run.k) for run in data.ok.itertuples() if run.optimum is not None}

    def bounded(case: Case) -> Case:
        is_open = (case.place.graph, case.place.k) not in proven
        return case._replace(estimate=replace(case.estimate, or_less=is_open))

    shares = ratios(data, "value", "lp", "exact")
    return replace(shares, found=tuple(map(bounded, shares)))


@paper.claim("table4", "LP is within 8% of the optimum, where that is proven", "at most 8%")
def lp_is_near_optimal(data: Data) -> Finding | None:
    shares = _share_of_optimum(data)
    unproven = shares.without(
        lambda case: case.estimate.or_less and case.estimate.value >= 0.92, "no optimum is proven"
    )
    return always(unproven, at_least(0.92))


@paper.claim("table4", "LP finds an optimum", "in most cases")
def lp_is_often_optimal(data: Data) -> Finding | None:
    return mostly(_share_of_optimum(data), at_least(1))


def _with_density(data: Data, measure: str) -> Cases:
    edges = {graph["graph"]: graph["m"] for graph in data.present}
    found = values(data, measure, "hg", "gc", "lp").pooled("The graphs")
    return found.trend("graph", lambda case: edges[str(case.place.graph)])


@paper.claim("table5", "Times grow with the graph's density", "for every method")
def time_grows_with_density(data: Data) -> Finding | None:
    return always(_with_density(data, "seconds"), ABOVE_ONE) if data.is_the_papers else None


@paper.claim("table6", "Packings grow with the graph's density", "for every method")
def size_grows_with_density(data: Data) -> Finding | None:
    """Other graphs differ in more than their density."""
    return always(_with_density(data, "value"), ABOVE_ONE) if data.is_the_papers else None


@paper.claim("table7", "A larger index takes longer to build", "in general")
def index_time_follows_size(data: Data) -> Finding | None:
    large = _large(data)
    sizes = {case.place: case.estimate.log for case in values(large, "index_size", "updates")}
    times = values(large, "index_seconds", "updates").keep(lambda case: case.place in sizes)
    return in_general(times.trend("k", lambda case: sizes[case.place]), ABOVE_ONE)


@paper.claim("fig7", "Updates take longer as k grows", "in general")
def updates_slow_with_k(data: Data) -> Finding | None:
    return in_general(values(_large(data), "update_seconds", *WORKLOADS).trend("k"), ABOVE_ONE)


@paper.claim(
    "fig7",
    "An update is far cheaper than a packing from scratch (at least a thousandfold)",
    "millions of times, on the largest graph",
)
def updates_beat_rebuilding(data: Data) -> Finding | None:
    large, leads = _large(data), Cases()
    for name in WORKLOADS:
        leads += values(large, "rebuild_seconds", name) / values(large, "update_seconds", name)
    return by_factor(leads, 1000)


@paper.claim(
    "table8", "After updates the packing is at most 5% smaller than a new one", "high quality"
)
def quality_is_kept(data: Data) -> Finding | None:
    kept = Cases()
    for name in WORKLOADS:
        kept += values(data, "value", name) / values(data, "from_scratch", name)
    return in_general(kept, at_least(0.95))
