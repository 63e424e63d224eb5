"""What section 6.2 and the appendix say of the experiments."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.paper import (
    ABOVE_ONE,
    BELOW_ONE,
    ON_AVERAGE,
    Cases,
    Evidence,
    always,
    at_least,
    at_most,
    in_general,
    within,
)
from cliquebench.papers.ebbkc.exhibits import (
    BASELINES,
    BITCOL_PLUS,
    BY_EDGE,
    BY_NODE,
    DDEGCOL_PLUS,
    EBBKC,
    ON_ARRAYS,
    PLEXES,
    WITHOUT_ET,
    WITHOUT_RULE2,
    paper,
)
from cliquebench.report.judging.cases import Case
from cliquebench.report.judging.claims import WORK_BEHIND
from cliquebench.report.judging.estimates import Estimate, greatest
from cliquebench.report.judging.evidence import AUTHORS
from cliquebench.report.judging.rules import ABOUT, Overall

ON_EVERY_GRAPH, GROWS = always(ABOVE_ONE), in_general(ABOVE_ONE)
BY_EDGES = [f"{name}:parallel=edge" for name in BASELINES]
_FEWEST_THREADS = 8  # for a difference in balance to show
_TIE = math.log(1.01)
_TIES = "Bounds that are within 1% of each other are a tie, which decides nothing."


def _as_published(measure: str, words: str) -> str:
    return WORK_BEHIND if measure == "branches" else words


def _leads(measure: str, fast: str, rivals: Sequence[str], runs: Evidence) -> Cases:
    """Returns each rival's value divided by that of `fast`.

    The paper has only one EBBkC, on arrays. Its printed numbers therefore stand for both of our
    forms, on arrays and on bitsets.
    """
    return runs.leads(
        measure, WITHOUT_ET if fast == ON_ARRAYS and runs.is_printed else fast, *rivals
    )


def _where_it_acts(runs: Evidence, measure: str, without: str, having: str) -> Cases:
    """Compares two variants that differ in one feature, except where both did the same search."""
    work = runs.ratios("branches", without, having)
    acts = {
        case.place for case in work + runs.ratios("plexes", without, having) if case.estimate.log
    }
    idle = {case.place for case in work} - acts
    return runs.ratios(measure, without, having).without_idle(lambda case: case.place in idle)


def _claim_as_printed(exhibits: str, what: str, fast: str, rivals: Sequence[str]) -> None:
    @paper.claim(
        exhibits,
        f"Case by case, {what} is about as plotted",
        "the figure's points",
        in_general(at_most(2)),
        only_its_graphs=True,
        quotes_the_paper=True,
    )
    def compare(runs: Evidence) -> Cases:
        # The public baselines lack the paper's preprocessing, which dominates its short runs.
        if runs.origin == AUTHORS and not set(rivals).isdisjoint([*BASELINES, *BY_EDGES]):
            return Cases()
        ours, printed = (_leads("seconds", fast, rivals, each) for each in (runs, runs.printed()))
        shares = ours / printed
        return shares.either_way().beside(shares, "On average, our lead over the plotted one is")


@paper.claim(
    "table1", "The truss number τ is below the degeneracy δ", "on every graph", always(BELOW_ONE)
)
def tau_is_below_delta(runs: Evidence) -> Cases:
    return runs.facts("truss") / runs.facts("degeneracy")


def _lead_on_the_closest(measure: str, rivals: Sequence[str], runs: Evidence) -> Cases:
    """Returns the lead of EBBkC+ET over the closest baseline on each graph.

    The paper makes its claim for each graph, so the lead over each baseline is first averaged over
    k.
    """
    return runs.leads(measure, EBBKC, *rivals).mean_across("k").least_of(len(rivals))


def _best_lead(rival: str, runs: Evidence) -> Cases:
    """Returns the leads of EBBkC+ET over a rival, for a claim about the best case.

    If both ran over the limit in some case, that case could be the best. The greatest known lead is
    then only a lower bound.
    """
    leads = runs.leads("seconds", EBBKC, rival)
    if not leads.lost or not leads:
        return leads
    best = max(leads.estimates, key=lambda each: each.log)
    return leads.each(lambda each: replace(each, or_more=True) if each is best else each)


def _is_near_omega(graph: PlannedGraph, k: int) -> bool:
    return k >= (graph.get("omega") or math.inf) - 5


for _name, _rivals in (("fig4 fig5", list(BASELINES)), ("fig12", BY_EDGES)):
    for _measure, _what in (
        ("seconds", "EBBkC+ET is faster than every baseline"),
        ("branches", "EBBkC+ET makes fewer branches than every baseline"),
    ):
        paper.claim(_name, _what, _as_published(_measure, "on every graph"), ON_EVERY_GRAPH)(
            partial(_lead_on_the_closest, _measure, _rivals)
        )
    _claim_as_printed(_name, "EBBkC+ET's lead over the baselines", EBBKC, _rivals)

for _name, _bitcol, _printed in (
    ("fig5", "bitcol", "9.2× and 97.7×"),
    ("fig12", BY_EDGES[0], "up to about 100×"),
):
    paper.claim(
        _name,
        "Near ω, EBBkC+ET can lead BitCol by an order of magnitude or more",
        _printed,
        Overall(
            at_least(10 / ABOUT),
            at_least((10 / ABOUT) ** 0.5),
            summary=greatest,
            name="the best case",
        ),
        scope=_is_near_omega,
        only_its_graphs=True,  # it says that such cases exist, which other graphs cannot deny
    )(partial(_best_lead, _bitcol))


def _claim_lead(exhibits: str, what: str, measure: str, fast: str, slow: str) -> None:
    paper.claim(exhibits, what, _as_published(measure, "faster"), ON_AVERAGE)(
        partial(_leads, measure, fast, [slow])
    )


ABLATION = "fig6 fig14"
_claim_lead(
    ABLATION, "On arrays, EBBkC is faster than DDegCol+", "seconds", ON_ARRAYS, DDEGCOL_PLUS
)
_claim_lead(
    ABLATION, "On bitsets, EBBkC is faster than BitCol+", "seconds", WITHOUT_ET, BITCOL_PLUS
)
_claim_lead(
    ABLATION, "EBBkC makes fewer branches than BitCol+", "branches", WITHOUT_ET, BITCOL_PLUS
)
_claim_as_printed(ABLATION, "EBBkC's lead over DDegCol+", ON_ARRAYS, [DDEGCOL_PLUS])


@paper.claim(ABLATION, "Early termination saves time", "clearly faster", ON_AVERAGE)
def early_termination_pays(runs: Evidence) -> Cases:
    return _where_it_acts(runs, "seconds", WITHOUT_ET, EBBKC)


_claim_as_printed(ABLATION, "the gain by early termination", EBBKC, [WITHOUT_ET])


@paper.claim(
    "table2",
    "The truss order takes only slightly longer than the degeneracy order",
    "1.1× to 2×",
    within(2),
)
def orders_cost_alike(runs: Evidence) -> Cases:
    costs = runs.ratios("order_seconds", EBBKC, "bitcol")
    for name, variant in (("truss", EBBKC), ("degeneracy", "bitcol")):
        printed = runs.printed().values("order_seconds", variant).by_graph()
        shares = runs.values("order_seconds", variant) / printed
        costs = costs.beside(shares, f"The time of our {name} order over the printed one is")
    return costs


_claim_lead("fig7", "The hybrid order is faster than the truss order", "seconds", EBBKC, "ebbkc-t")
_claim_lead("fig7", "The hybrid order is faster than the colour order", "seconds", EBBKC, "ebbkc-c")
_claim_lead(
    "fig7",
    "The hybrid order makes fewer branches than the colour order",
    "branches",
    EBBKC,
    "ebbkc-c",
)
_claim_as_printed("fig7", "the hybrid order's lead", EBBKC, ["ebbkc-t", "ebbkc-c"])


def _saving_of_rule2(measure: str, runs: Evidence) -> Cases:
    """Returns how the saving by Rule 2 grows with k.

    The trend starts at k = 4, although the rule does nothing there, as in the paper.
    """
    acting = _where_it_acts(runs, measure, WITHOUT_RULE2, EBBKC)
    start = runs.ratios(measure, WITHOUT_RULE2, EBBKC).keep(lambda case: case.place.k == 4)
    return (start + acting.keep(lambda case: case.place.k != 4)).trend("k")


for _saved, _measure, _published, _rule in (
    ("time", "seconds", "more as k grows", ON_AVERAGE),
    ("branches", "branches", WORK_BEHIND, Overall(at_least(1.05))),
):
    paper.claim(
        "fig8 fig15",
        f"Up to k = ω/2, Rule 2 saves more {_saved} as k grows",
        _published,
        _rule,
        scope=lambda graph, k: 2 * k <= (graph.get("omega") or 0),  # above, the plots fall too
    )(partial(_saving_of_rule2, _measure))
_claim_as_printed("fig8 fig15", "the gain by Rule 2", EBBKC, [WITHOUT_RULE2])


@paper.claim(
    "fig9", "Early termination is faster with t = 2 than with t = 1", "always", always(at_least(1))
)
def two_beats_one(runs: Evidence) -> Cases:
    return _where_it_acts(runs, "seconds", *PLEXES[:2])


@paper.claim(
    "fig9",
    "As k grows, early termination with t = 4 and 5 gains on t = 2",
    "the best t grows with k",
    GROWS,
)
def best_t_grows(runs: Evidence) -> Cases:
    """Returns how the lead of t = 4 and 5 over t = 2 grows with k.

    The best t is not judged directly, because the best of five close times is mostly noise.
    """
    gains = Cases()
    for larger in PLEXES[3:]:
        gains += _where_it_acts(runs, "seconds", PLEXES[1], larger).named(larger)
    return gains.mean_across("series").trend("k")


_claim_as_printed("fig9", "the lead of t = 2 over the other t", PLEXES[1], PLEXES[:1] + PLEXES[2:])
_claim_lead(
    "fig10", "EBBkC+ET is faster than VBBkC+ET with edges as tasks", "seconds", EBBKC, BY_EDGE
)


@paper.claim("fig10", "Edges as tasks scale better than vertices", "up to 32 threads", ON_AVERAGE)
def edge_tasks_scale_better(runs: Evidence) -> Cases:
    def doublings(case: Case) -> int:
        return (case.place.threads or 1).bit_length()

    leads = runs.ratios("seconds", BY_NODE, BY_EDGE)
    if any((case.place.threads or 1) >= _FEWEST_THREADS for case in leads):
        return leads.trend("threads", doublings, "number of threads")
    return leads.keep(lambda case: False).remark(f"It needs runs on {_FEWEST_THREADS} threads.")


def _open_if_tied(ratio: Estimate) -> Estimate:
    """Makes a tie count neither for nor against a claim."""
    return replace(ratio, or_more=True, or_less=True) if abs(ratio.log) < _TIE else ratio


def _claim_better_bound(what: str, published: str, better: str, worse: str) -> None:
    @paper.claim("fig10", what, published, ON_EVERY_GRAPH, caveat=_TIES)
    def compare(runs: Evidence) -> Cases:
        bounds = runs.ratios("speed_up_bound", better, worse).mean_across("threads")
        cases = bounds.each(_open_if_tied)
        for variant in (better, worse):
            words = f"On any number of threads, the speed-up of {runs.name_of(variant)} is at most"
            cases = cases.beside(runs.values("speed_up_bound", variant), words)
        return cases


_claim_better_bound(
    "The largest task bounds the speed-up less with edges than with vertices",
    "smaller tasks of similar size",
    BY_EDGE,
    BY_NODE,
)
_claim_better_bound(
    "The largest task bounds the speed-up less in EBBkC than in VBBkC with edges as tasks",
    "even smaller tasks",
    EBBKC,
    BY_EDGE,
)


@paper.claim(
    "fig11",
    "EBBkC+ET and the four baselines need only a few times the memory of the graph",
    "a few times",
    always(at_most(8)),
)
def memory_is_modest(runs: Evidence) -> Cases:
    return runs.values("total_mb", EBBKC, *BASELINES) / runs.values("graph_mb", EBBKC).named(None)


@paper.claim(
    "fig11",
    "EBBkC+ET and the four baselines need comparable memory",
    "comparable",
    in_general(at_most(3)),
)
def memory_is_comparable(runs: Evidence) -> Cases:
    return runs.values("total_mb", EBBKC, *BASELINES).span_across("series")
