"""What section 6 and Appendix A say of the experiments."""

import statistics
from dataclasses import replace

from cliquebench.papers.ccs.exhibits import (
    G_ALG_STORED,
    GFPT_KEEPING,
    NAMES,
    OURS,
    PIVOTS,
    paper,
    printed_by_graph,
)
from cliquebench.report.data import Data
from cliquebench.report.judging.cases import Cases, lead, of_graphs, ratios, values
from cliquebench.report.judging.rules import (
    ABOVE_ONE,
    LINEAR,
    NEARLY,
    PERCENT_MORE,
    Finding,
    always,
    arithmetic_mean,
    at_most,
    by_factor,
    faster,
    gain,
    in_share,
    linear,
    mostly,
    within,
)
from cliquebench.report.text import number

RULE_1 = {
    "Rule 1 deletes the vertices that the search has covered": "gfpt",
    "they stay in the graph": GFPT_KEEPING,
}
G_ALG = {"g-ALG with Gramm's stored tables": G_ALG_STORED, "g-ALG without them": "g-alg"}
SEARCH = "search_seconds"  # the paper's runs take minutes, and the reduction before them nothing


def _by_factor(data: Data, leads: Cases, factor: float) -> Finding | None:
    """The leads grow with a graph's hardness, so a factor is judged only on the paper's."""
    if data.is_the_papers:
        return by_factor(leads, NEARLY * factor)
    found = faster(leads)
    return found and found._replace(measured=f"{found.measured}; only the direction is judged")


def _search_lead(data: Data, slow: str, fast: str) -> Cases:
    return lead(data, slow, fast, SEARCH, "nodes")


@paper.claim("table1", "CFPT is faster than MFPT", "on most ensembles")
def cfpt_beats_mfpt(data: Data) -> Finding | None:
    return mostly(_search_lead(data, "mfpt", "cfpt").mean_across("graph"), ABOVE_ONE)


@paper.claim("table2", "GFPT and GFPT-NI search the same tree", "on all graphs", RULE_1)
def rules_never_fit(data: Data, gfpt: str) -> Finding | None:
    more = ratios(data, "nodes", "gfpt-ni", gfpt)
    return always(more.each(lambda each: each if each.log >= 0 else each.inverse()), at_most(1))


@paper.claim(
    "table2", "MFPT's tree is about 50 times smaller than GFPT-NI's, or more", "50× to 150×"
)
def mfpt_searches_less(data: Data) -> Finding | None:
    return _by_factor(data, ratios(data, "nodes", "gfpt-ni", "mfpt"), 50)


@paper.claim(
    "table6",
    "In the time in which Gramm's search finishes half of the graphs, CFPT and MFPT finish 90%",
    "19% to 69%, against 94% to 100%",
    {**{f"GFPT: {name}": variant for name, variant in RULE_1.items()}, "GFPT-NI": "gfpt-ni"},
)
def completion_rates(data: Data, gramm: str) -> Finding | None:
    """The rates depend on the limit, so it is put where Gramm's search has about the printed rate.

    If that finishes fewer, the limit is the campaign's own.
    """
    times = sorted(values(data, SEARCH, gramm).estimates, key=lambda each: each.log)
    if len(times) < 4:
        return None
    middle = times[len(times) // 2]
    limit = replace(middle, log=middle.log - 1e-6, or_more=False)  # so that a time-out is beyond it
    spare = values(data, SEARCH, "cfpt", "mfpt").each(lambda each: limit / each)
    return in_share(spare, ABOVE_ONE, holds=0.9, partly=0.7)


def _claim_exact_lead(fast: str, after_gfpt: tuple[int, int], after_ni: tuple[int, int]) -> None:
    def what(slow: str, factors: tuple[int, int]) -> tuple[str, str]:
        claim = f"{NAMES[fast]} is about {factors[0]} times as fast as {slow}, or more"
        return claim, "{:,}× to {:,}×".format(*factors)

    @paper.claim("table7", *what("GFPT", after_gfpt), RULE_1)
    def beats_gfpt(data: Data, gfpt: str) -> Finding | None:
        return _by_factor(data, _search_lead(data, gfpt, fast), after_gfpt[0])

    @paper.claim("table8", *what("GFPT-NI", after_ni))
    def beats_gfpt_ni(data: Data) -> Finding | None:
        return _by_factor(data, _search_lead(data, "gfpt-ni", fast), after_ni[0])


_claim_exact_lead("cfpt", (100, 5000), (73, 725))
_claim_exact_lead("mfpt", (250, 900), (50, 173))


@paper.claim("table8", "GFPT-NI is faster than GFPT", "by not trying the rules", RULE_1)
def rules_cost_time(data: Data, gfpt: str) -> Finding | None:
    return faster(_search_lead(data, gfpt, "gfpt-ni"))


def _beside_printed(data: Data, cases: Cases, measure: str, ours: str) -> tuple[Cases, list[float]]:
    """On the paper's graphs, the cases for which it prints a number, and those numbers."""
    if not data.is_the_papers:
        return cases, []
    printed = printed_by_graph(measure, ours)
    same = cases.without(lambda case: case.place.graph not in printed, "the paper has no number")
    return same, [printed[case.place.graph or ""] for case in same]


def _claim_reduction(ours: str, rival: str) -> None:
    what = f"{NAMES[ours]} needs fewer cliques than {NAMES[rival]}"
    what += " (on its own graphs, by at least half the printed share)"

    @paper.claim("table3", what, "by graph, in Tables 10 and 12")
    def judge(data: Data) -> Finding | None:
        shares = ratios(_without_trivial(data), "nontrivial", ours, rival)
        shares, printed = _beside_printed(data, shares, f"reduction_on_{rival}", ours)
        if not shares:
            return None
        mean = statistics.fmean(printed) if printed else 1
        if printed:
            shares = shares.remark(f"On these graphs the paper has {number(mean)}%.")
        return gain(shares, arithmetic_mean(shares.estimates), 1 - mean / 100, bool(printed))


def _without_trivial(data: Data) -> Data:
    return data.with_columns(nontrivial=lambda d: d.column("value") - d.column("trivial_cliques"))


def _claim_lead(ours: str, rival: str, readings: dict[str, str]) -> None:
    what = f"{NAMES[ours]} is faster than {NAMES[rival]}"

    @paper.claim("table4", what, "on average", readings)
    def is_faster(data: Data, variant: str = rival) -> Finding | None:
        return faster(ratios(data, "seconds", variant, ours))

    @paper.claim("table4", f"{what} by nearly the printed factor", "in Tables 11 and 13", readings)
    def by_as_much(data: Data, variant: str = rival) -> Finding | None:
        leads = ratios(data, "seconds", variant, ours)
        leads, printed = _beside_printed(data, leads, f"lead_on_{rival}", ours)
        if not printed:
            return None
        mean = statistics.geometric_mean(printed)
        remark = f"On these graphs the paper has {number(mean)}×."
        return by_factor(leads.remark(remark), NEARLY * mean)


for _ours in OURS:
    _claim_reduction(_ours, "g-alg")
    _claim_reduction(_ours, "ecc-rc")
    _claim_lead(_ours, "g-alg", G_ALG)
    _claim_lead(_ours, "ecc-rc", {})


@paper.claim(
    "table3", "Post-processing drops about 0.1% of CCSG's cliques at most", "0.05% on average"
)
def little_is_redundant(data: Data) -> Finding | None:
    """Trivial cliques are left out, as in every reduction of the paper. It prints one digit."""
    counted = _without_trivial(data).with_columns(
        made=lambda d: d.column("nontrivial") + d.column("redundant")
    )
    shares = values(counted, "made", "ccsg") / values(counted, "nontrivial", "ccsg")
    return always(shares, at_most(1.0015), PERCENT_MORE)


@paper.claim("fig4", "The candidate clique sets stay within a few times m (at most 10)", "O(m)")
def sets_are_linear(data: Data) -> Finding | None:
    edges = of_graphs(data, lambda graph: graph["m"])
    return always(values(data, "ccs_max", "ccsg") / edges, at_most(10))


@paper.claim("fig5", "The intersections stay below m d", "on every graph")
def intersections_are_bounded(data: Data) -> Finding | None:
    bound = of_graphs(data, lambda graph: graph["m"] * graph["degeneracy"])
    return always(values(data, "ccs_tsi", "ccsg") / bound, at_most(1))


def _claim_linear(ours: str) -> None:
    @paper.claim("fig6", f"{NAMES[ours]}'s time is linear in the edges", "linear", LINEAR)
    def judge(data: Data, reading: str) -> Finding | None:
        edges = {graph["graph"]: graph["m"] for graph in data.present}
        return linear(values(data, "seconds", ours), edges, reading)


for _ours in OURS:
    _claim_linear(_ours)


def _claim_far_faster(exhibit: str, exact: str) -> None:
    what = f"CCSG is about 100 times as fast as {NAMES[exact]}, or more"

    @paper.claim(exhibit, what, "orders of magnitude")
    def judge(data: Data) -> Finding | None:
        return _by_factor(data, ratios(data, "seconds", exact, "ccsg"), 100)


_claim_far_faster("table14", "mfpt")
_claim_far_faster("table15", "cfpt")


@paper.claim("table14", "CCSG is within 2.5% of the optimum", "1% to 2% on average")
def greedy_is_near_optimal(data: Data) -> Finding | None:
    return within(ratios(data, "value", "ccsg", "mfpt"), 1.025, PERCENT_MORE)


@paper.claim("table16", "ELS makes MFPT faster than Koch's and TTT's pivots", "about 1.1×")
def els_is_fastest(data: Data) -> Finding | None:
    others = values(data, SEARCH, *list(PIVOTS)[:2])
    return faster(others / values(data, SEARCH, "mfpt"))
