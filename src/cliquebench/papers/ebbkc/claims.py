"""What section 6.2 and the appendix say of the experiments."""

from dataclasses import replace
from functools import partial

from cliquebench.harness.planning.shapes import PlannedGraph
from cliquebench.papers.ebbkc.exhibits import (
    BASELINES,
    BITCOL_PLUS,
    BY_EDGE,
    BY_NODE,
    DDEGCOL_PLUS,
    EBBKC,
    PLEXES,
    VISITING,
    WITHOUT_ET,
    WITHOUT_RULE2,
    paper,
)
from cliquebench.report.data import Data
from cliquebench.report.judging.cases import Case, Cases, lead, of_graphs, ratios, values
from cliquebench.report.judging.estimates import Estimate, greatest
from cliquebench.report.judging.rules import (
    ABOVE_ONE,
    BELOW_ONE,
    NEARLY,
    Finding,
    always,
    at_least,
    at_most,
    faster,
    in_general,
    overall,
    within,
)
from cliquebench.report.text import number

SINKS = {"the last levels are counted at once": "", "each clique is visited": VISITING}
SEARCH = "search_seconds"  # variants of one algorithm share its order, whose noise would hide them
_FEWEST_THREADS = 8  # for a difference in balance to show


def _rivals(data: Data, sink: str) -> list[str]:
    return [
        name
        for name in data.runs.variant.unique()
        if name.partition(":")[0] in BASELINES and name.endswith(VISITING) == bool(sink)
    ]


def _with_orders(data: Data, slow: str, fast: str) -> Cases:
    """The paper's times include the ordering. The note also gives the searches alone."""
    searches = ratios(data.where(status="ok"), SEARCH, slow, fast)
    return lead(data, slow, fast).beside(searches, "Without the time of the orders it is")


def _where_it_acts(data: Data, first: str, second: str, measure: str = SEARCH) -> Cases:
    """Two variants that differ in one feature, but for the cases where both did the same search."""
    finished = data.where(status="ok")
    work = ratios(finished, "branches", first, second)
    plexes = ratios(finished, "plexes", first, second)
    acts = {case.place for case in work + plexes if case.estimate.log}
    idle = {case.place for case in work} - acts
    times = ratios(data, measure, first, second)
    return times.without(lambda case: case.place in idle, "the feature had nothing to do").beside(
        work.keep(lambda case: case.place in acts), "The ratio of branches is"
    )


@paper.claim("table1", "τ is below δ", "on every graph")
def tau_is_below_delta(data: Data) -> Finding | None:
    def share(graph: PlannedGraph) -> float | None:
        return truss / graph["degeneracy"] if (truss := graph.get("truss")) else None

    return always(of_graphs(data, share), BELOW_ONE)


def is_fastest(data: Data, sink: str) -> Finding | None:
    """The paper says it of each graph, so each baseline is averaged over k."""
    leads = values(data, "seconds", *_rivals(data, sink)) / values(data, "seconds", EBBKC + sink)
    closest = leads.least_across("series")
    ahead = sum(case.estimate.value > 1 for case in closest)
    remark = f"By single values of k, it has the least time in {ahead} of {len(closest)} cases."
    finished = data.where(status="ok")
    searches = values(finished, SEARCH, *_rivals(data, sink)).least_across("series")
    searches /= values(finished, SEARCH, EBBKC + sink)
    words = "Without the time of the orders, its mean lead on the fastest baseline is"
    return always(leads.mean_across("k").remark(remark).beside(searches, words), ABOVE_ONE)


def leads_near_omega(below: int, data: Data, sink: str) -> Finding | None:
    """The paper quotes best cases, against BitCol. It tries k from `below` under ω.

    Where that k was left out, the best case is only a bound.
    """
    near = replace(data, runs=data.runs[data.column("k") >= data.column("omega") - 5])
    bitcol = next((name for name in _rivals(data, sink) if name.startswith("bitcol")), "")

    def best(group: list[Case]) -> Estimate:
        found = greatest([case.estimate for case in group])
        omega = near.where(instance=group[0].place.graph).runs.omega.max()
        farthest = min(case.place.k or 0 for case in group) <= max(omega - below, 3)
        return found if farthest else replace(found, or_more=True)

    leads = ratios(near, "seconds", bitcol, EBBKC + sink).across("k", best)
    if not leads:
        return None
    factor = NEARLY * 10
    return overall(leads, greatest(leads.estimates), at_least(factor), at_least(factor**0.5))


for _name in ("fig4", "fig5", "fig12"):
    paper.claim(_name, "EBBkC+ET is the fastest", "on every graph", SINKS)(is_fastest)
for _name, _below, _printed in (("fig5", 5, "9.2× and 97.7×"), ("fig12", 3, "up to about 100×")):
    _what = "Near ω, EBBkC+ET can lead BitCol by about an order of magnitude, or more"
    paper.claim(_name, _what, _printed, SINKS)(partial(leads_near_omega, _below))


def _claim_faster(exhibit: str, what: str, slow: str, fast: str) -> None:
    @paper.claim(exhibit, what, "faster", SINKS)
    def judge(data: Data, sink: str) -> Finding | None:
        return faster(_with_orders(data, slow + sink, fast + sink))


def early_termination_pays(data: Data, sink: str) -> Finding | None:
    return faster(_where_it_acts(data, WITHOUT_ET + sink, EBBKC + sink))


for _name in ("fig6", "fig14"):
    _claim_faster(_name, "EBBkC beats BitCol+", BITCOL_PLUS, WITHOUT_ET)
    _claim_faster(_name, "EBBkC beats DDegCol+", DDEGCOL_PLUS, WITHOUT_ET)
    paper.claim(_name, "Early termination shortens the search", "faster", SINKS)(
        early_termination_pays
    )


@paper.claim(
    "table2",
    "The truss order takes at most about twice as long as the degeneracy order",
    "1.1× to 2×",
)
def orders_cost_alike(data: Data) -> Finding | None:
    costs = ratios(data, "order_seconds", EBBKC, "bitcol")
    for name, variant in (("truss", EBBKC), ("degeneracy", "bitcol")):
        runs = data.where(variant=variant, status="ok")
        if len(speeds := 1e9 * runs.column("order_seconds") / runs.column("m").clip(lower=1)):
            costs = costs.remark(f"The {name} order takes {number(speeds.mean())} ns an edge.")
    return within(costs, 2 / NEARLY)


@paper.claim("fig7", "The hybrid order's search beats the truss order's", "faster", SINKS)
def hybrid_beats_truss(data: Data, sink: str) -> Finding | None:
    return faster(lead(data, "ebbkc-t" + sink, EBBKC + sink, SEARCH))


_claim_faster("fig7", "The hybrid order beats the colour order", "ebbkc-c", EBBKC)


def rule2_helps_more_with_k(data: Data, measure: str) -> Finding | None:
    """From the least k, where the paper too has the rule idle, to those at which it acts."""
    savings = ratios(data, measure, WITHOUT_RULE2, EBBKC)
    acting = {case.place for case in _where_it_acts(data, WITHOUT_RULE2, EBBKC, measure)}
    least = min((case.place.k or 0 for case in savings), default=0)
    used = savings.without(
        lambda case: case.place not in acting and case.place.k != least,
        "the rule had nothing to do",
    )
    return in_general(used.trend("k"), ABOVE_ONE if measure == SEARCH else at_least(1.05))


for _name in ("fig8", "fig15"):
    _measures = {"by the time of the search": SEARCH, "by branches, at least 5% more": "branches"}
    paper.claim(_name, "Rule 2 saves more as k grows", "in general", _measures)(
        rule2_helps_more_with_k
    )


@paper.claim("fig9", "t = 2 beats t = 1", "always", SINKS)
def two_beats_one(data: Data, sink: str) -> Finding | None:
    return always(_where_it_acts(data, PLEXES[0] + sink, PLEXES[1] + sink), ABOVE_ONE)


@paper.claim("fig9", "As k grows, t = 4 and 5 gain on t = 2", "the best t grows with k", SINKS)
def best_t_grows(data: Data, sink: str) -> Finding | None:
    """The best of five close times is mostly noise. This is what makes the best t move."""
    gains = Cases()
    for larger in PLEXES[3:]:
        gains += _where_it_acts(data, PLEXES[1] + sink, larger + sink).named(larger)
    return in_general(replace(gains, remarks=()).mean_across("series").trend("k"), ABOVE_ONE)


_claim_faster("fig10", "EBBkC+ET beats VBBkC+ET with edges as tasks", BY_EDGE, EBBKC)


@paper.claim(
    "fig10", "Edges as tasks scale better than vertices (judged from 8 threads up)", "at 32 threads"
)
def edge_tasks_scale_better(data: Data) -> Finding | None:
    if not (data.runs.threads >= _FEWEST_THREADS).any():
        return None

    def doublings(case: Case) -> int:
        return (case.place.threads or 1).bit_length()

    return faster(ratios(data, "seconds", BY_NODE, BY_EDGE).trend("threads", doublings))


def _memory(data: Data) -> Cases:
    return values(data, "total_mb", EBBKC, *_rivals(data, ""))


@paper.claim("fig11", "All five need a few times the graph's size (at most 8)", "a few times")
def memory_is_modest(data: Data) -> Finding | None:
    return always(_memory(data) / values(data, "graph_mb", EBBKC), at_most(8))


@paper.claim("fig11", "Their memory is comparable (within a factor of 3)", "comparable")
def memory_is_comparable(data: Data) -> Finding | None:
    return in_general(_memory(data).span_across("series"), at_most(3))
