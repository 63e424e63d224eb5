"""What section 6 and Appendix A.2 say of the experiments."""

from functools import partial

from cliquebench.paper import (
    ABOVE_ONE,
    BELOW_ONE,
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
from cliquebench.papers.kcc.exhibits import HEURISTICS, RECOMPUTE, REPAIR, paper
from cliquebench.report.judging.cases import Case
from cliquebench.report.judging.claims import WORK_BEHIND
from cliquebench.report.judging.estimates import Estimate, arithmetic_mean
from cliquebench.report.judging.rules import PERCENT_MORE

SIMILAR = within(1.15, PERCENT_MORE)
GROWS, FALLS = in_general(ABOVE_ONE), in_general(BELOW_ONE)
_PUBLISHED = {"seconds": "in general", "branches": WORK_BEHIND}
NAMED = "The paper names only EgoTwitter and BerkStan as graphs of this experiment."
EXAMPLE = "The paper prints both sizes only for BerkStan, where they are within 6% of each other."


def _lead_on_kccb(fast: str, along: str, runs: Evidence) -> Cases:
    """Returns KCCB's mean time divided by that of `fast`, for each graph.

    As in the paper, the times are averaged over the parameter `along` before they are divided.
    """

    def mean(group: list[Case]) -> Estimate:
        return arithmetic_mean([case.estimate for case in group])

    slow_times, fast_times = (runs.values("seconds", name).named(None) for name in ("kccb", fast))
    return slow_times.across(along, mean) / fast_times.across(along, mean)


def _trend(measure: str, variants: list[str], along: str, runs: Evidence) -> Cases:
    return runs.values(measure, *variants).trend(along)


def _difference_to_kccb(variant: str, runs: Evidence) -> Cases:
    sizes = runs.ratios("value", variant, "kccb")
    words = f"On average, the ratio of {runs.name_of(variant)}'s size to KCCB's is"
    return sizes.either_way().beside(sizes, words)


_kcc_leads = partial(_lead_on_kccb, "kcc", "k")
paper.claim("fig6", "KCC is faster than KCCB", "on average", ON_AVERAGE)(_kcc_leads)
paper.claim("fig6", "KCC is over ten times as fast as KCCB", "over 10× on average", over(10))(
    _kcc_leads
)
for _what, _measure, _variant in (
    ("KCC takes longer as k grows", "seconds", "kcc"),
    ("KCCB takes longer as k grows", "seconds", "kccb"),
    ("KCCB makes more branches as k grows", "branches", "kccb"),
):
    paper.claim("fig6", _what, _PUBLISHED[_measure], GROWS)(
        partial(_trend, _measure, [_variant], "k")
    )


@paper.claim(
    "fig6",
    "The naive method always takes at least ten times as long as KCCB",
    "consistently at least 10×",
    always(at_least(10)),
)
def naive_is_slower(runs: Evidence) -> Cases:
    return runs.ratios("seconds", "naive", "kccb")


paper.claim("fig6", "The naive method and KCCB find covers of similar size", "similar", SIMILAR)(
    partial(_difference_to_kccb, "naive")
)
paper.claim("fig7", "KCC and KCCB find covers of similar size", "similar", SIMILAR, caveat=EXAMPLE)(
    partial(_difference_to_kccb, "kcc")
)
paper.claim("fig7", "Covers shrink as k grows", "in general", FALLS)(
    partial(_trend, "value", ["kcc", "kccb"], "k")
)


@paper.claim(
    "fig8",
    "RD gives the smallest cover of the four heuristics",
    "in all cases",
    always(at_most(1)),
)
def rd_is_smallest(runs: Evidence) -> Cases:
    _, *others = HEURISTICS
    return runs.values("value", "kcc") / runs.values("value", *others).least_of(len(others))


_by_tau = partial(paper.claim, caveat=NAMED)
_ktcc_leads = partial(_lead_on_kccb, "ktcc", "tau")
_by_tau("fig9", "KTCC is faster than KCCB", "on average", ON_AVERAGE)(_ktcc_leads)
_by_tau("fig9", "KTCC is over ten times as fast as KCCB", "over 10× on average", over(10))(
    _ktcc_leads
)
for _what, _measure, _variant, _rule in (
    ("KCCB takes longer as τ grows", "seconds", "kccb", GROWS),
    ("KCCB makes more branches as τ grows", "branches", "kccb", GROWS),
    ("KTCC takes less time as τ grows", "seconds", "ktcc", FALLS),
):
    _by_tau("fig9", _what, _PUBLISHED[_measure], _rule)(
        partial(_trend, _measure, [_variant], "tau")
    )
paper.claim(
    "fig10", "KTCC and KCCB find covers of similar size", "similar", SIMILAR, caveat=EXAMPLE
)(partial(_difference_to_kccb, "ktcc"))
_by_tau("fig10", "Covers grow with τ", "in general", GROWS)(
    partial(_trend, "value", ["ktcc", "kccb"], "tau")
)


@paper.claim(
    "table2",
    "From k = 4, KCC needs fewer users than EMCC",
    "under 4.5%",
    always(BELOW_ONE),
    only_its_graphs=True,  # EMCC's share is quoted for one graph
)
def kcc_beats_emcc(runs: Evidence) -> Cases:
    ours = runs.narrowed(lambda graph, k: k >= 4).values("percent", "kcc")
    return ours / runs.printed().values("percent", "EMCC").by_graph()


@paper.claim("fig11", "Updating is about twice as fast as recomputing", "about 2×", about(2))
@paper.claim("fig11", "Updating is faster than recomputing", "on average", ON_AVERAGE)
def updating_is_faster(runs: Evidence) -> Cases:
    return runs.ratios("update_and_edit_seconds", RECOMPUTE, REPAIR)
