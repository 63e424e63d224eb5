"""What section 6 and Appendix A.2 say of the experiments."""

from dataclasses import replace

from cliquebench.papers.kcc.exhibits import HEURISTICS, KCCB_WHOLE, RECOMPUTE, REPAIR, paper
from cliquebench.report.data import Data
from cliquebench.report.judging.cases import Cases, of_graphs, ratios, values
from cliquebench.report.judging.estimates import Estimate, through
from cliquebench.report.judging.rules import (
    ABOVE_ONE,
    BELOW_ONE,
    NEARLY,
    Finding,
    always,
    arithmetic_mean,
    at_most,
    by_factor,
    in_general,
    similar,
    within,
)

EQUATION_1 = {
    "Equation (1) on a branch's candidates": "kccb",
    "Equation (1) on all out-neighbours": KCCB_WHOLE,
}
SIMILAR = 1.15


def _mean_time(data: Data, variant: str, along: str) -> Cases:
    """The paper compares each graph's mean times."""
    times = values(data, "seconds", variant)
    return times.across(along, lambda group: arithmetic_mean([case.estimate for case in group]))


def _four(data: Data) -> Data:
    remark = "The paper names only two of this figure's four graphs; we chose the other two."
    return replace(data, remarks=(remark,)) if data.is_the_papers else data


@paper.claim("fig6", "KCC is over ten times as fast as KCCB", "over 10× on average", EQUATION_1)
def kcc_is_faster(data: Data, kccb: str) -> Finding | None:
    return by_factor(_mean_time(data, kccb, "k") / _mean_time(data, "kcc", "k"), 10)


@paper.claim("fig6", "Both take longer as k grows", "in general", EQUATION_1)
def time_grows_with_k(data: Data, kccb: str) -> Finding | None:
    if not values(data, "seconds", kccb):
        return None
    return in_general(values(data, "seconds", "kcc", kccb).trend("k"), ABOVE_ONE)


@paper.claim(
    "fig6",
    "The naive method is ten times as slow as KCCB, on average",
    "always at least 10×",
    EQUATION_1,
)
def naive_is_slower(data: Data, kccb: str) -> Finding | None:
    return by_factor(ratios(data, "seconds", "naive", kccb), 10)


@paper.claim("fig6", "The naive method's cover is about as large as KCCB's (within 15%)", "similar")
def naive_is_similar(data: Data) -> Finding | None:
    return similar(ratios(data, "value", "naive", "kccb"), SIMILAR)


@paper.claim(
    "fig7", "KCC's cover is about as small as KCCB's (15% larger at most, on average)", "similar"
)
def sizes_are_similar(data: Data) -> Finding | None:
    return within(ratios(data, "value", "kcc", "kccb"), SIMILAR)


@paper.claim("fig7", "Covers shrink as k grows", "in general")
def size_falls_with_k(data: Data) -> Finding | None:
    return in_general(values(data, "value", "kcc", "kccb").trend("k"), BELOW_ONE)


@paper.claim("fig8", "RD gives the smallest cover of the four heuristics", "in all cases")
def rd_is_smallest(data: Data) -> Finding | None:
    others = values(data, "value", *list(HEURISTICS)[1:]).least_across("series")
    return always(values(data, "value", "kcc") / others, at_most(1))


@paper.claim("fig9", "KTCC is over ten times as fast as KCCB", "over 10× on average", EQUATION_1)
def ktcc_is_faster(data: Data, kccb: str) -> Finding | None:
    data = _four(data)
    return by_factor(_mean_time(data, kccb, "tau") / _mean_time(data, "ktcc", "tau"), 10)


@paper.claim("fig9", "KCCB takes longer as τ grows", "in general", EQUATION_1)
def kccb_slows_with_tau(data: Data, kccb: str) -> Finding | None:
    work = values(data.where(status="ok"), "branches", kccb).trend("tau")
    times = values(data, "seconds", kccb).trend("tau")
    return in_general(times.beside(work, "Over that range, the branches change by"), ABOVE_ONE)


@paper.claim("fig9", "KTCC takes less time as τ grows", "in general")
def ktcc_speeds_with_tau(data: Data) -> Finding | None:
    return in_general(values(data, "seconds", "ktcc").trend("tau"), BELOW_ONE)


@paper.claim(
    "fig10", "KTCC's cover is about as small as KCCB's (15% larger at most, on average)", "similar"
)
def tau_sizes_are_similar(data: Data) -> Finding | None:
    return within(ratios(_four(data), "value", "ktcc", "kccb"), SIMILAR)


@paper.claim("fig10", "Covers grow with τ", "in general")
def size_grows_with_tau(data: Data) -> Finding | None:
    return in_general(values(data, "value", "ktcc", "kccb").trend("tau"), ABOVE_ONE)


@paper.claim("table2", "From k = 4, KCC needs fewer users than EMCC", "under 4.5%")
def kcc_beats_emcc(data: Data) -> Finding | None:
    """EMCC's share is quoted, so this is judged only on the graph that it was quoted for."""
    emcc = of_graphs(data, lambda graph: float(data.printed(graph, "percent", "EMCC") or 0) or None)
    shares = values(data, "percent", "kcc").keep(lambda case: (case.place.k or 0) >= 4)
    return always(shares / emcc, BELOW_ONE)


def _sum(first: Estimate, second: Estimate) -> Estimate:
    return through(lambda parts: float(parts.sum()), [first, second])


@paper.claim(
    "fig11",
    "Updating is about twice as fast as recomputing, or more",
    "about 2×",
    {"without the graph's own edits": False, "with the graph's own edits": True},
)
def updating_is_faster(data: Data, with_edits: bool) -> Finding | None:
    def time_of(variant: str) -> Cases:
        upkeep = values(data, "update_seconds", variant)
        return upkeep.paired(values(data, "edit_seconds", variant), _sum) if with_edits else upkeep

    return by_factor(time_of(RECOMPUTE) / time_of(REPAIR), NEARLY * 2)
