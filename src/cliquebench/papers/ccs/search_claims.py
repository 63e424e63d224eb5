"""What section 6.1 and Appendix A say of the exact searches."""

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
    over,
)
from cliquebench.papers.ccs.exhibits import NAMES, PIVOTS, paper
from cliquebench.report.judging.claims import WORK_BEHIND
from cliquebench.report.judging.estimates import Estimate
from cliquebench.report.judging.rules import COUNT, Band, Counted, Unit, mostly

ON_MOST = mostly(ABOVE_ONE)  # a mean would be unknown, with runs over the limit on both sides
SECONDS = Unit(lambda seconds: seconds, " s")
FOUR_HOURS = 4 * 3600
AT_LEAST_ONE = Estimate(0, or_more=True)
UNLIKE = (
    "The paper saw no rule apply within GFPT's search. Where rules do apply, as they do in ours, "
    "GFPT is another search than the one that the paper timed."
)
of_its_size = partial(paper.claim, only_its_graphs=True)  # the effect's size depends on the graph


def _ratios(measure: str, slow: str, fast: str, runs: Evidence) -> Cases:
    return runs.ratios(measure, slow, fast)


@paper.claim("table1", "CFPT is faster than MFPT", "on most ensembles", ON_MOST)
def cfpt_beats_mfpt(runs: Evidence) -> Cases:
    return runs.ratios("seconds", "mfpt", "cfpt").mean_across("graph")


@paper.claim(
    "table2",
    "No reduction rule takes a clique within GFPT's search",
    "on no graph",
    always(BELOW_ONE, COUNT),
)
def rules_never_fit(runs: Evidence) -> Cases:
    return runs.values("taken_by_rules", "gfpt")


@paper.claim("table2", "GFPT and GFPT-NI search the same tree", "on all graphs", always(at_most(1)))
def trees_are_equal(runs: Evidence) -> Cases:
    return runs.ratios("nodes", "gfpt-ni", "gfpt").either_way()


@of_its_size(
    "table2",
    "On most graphs, GFPT's tree has over a hundred million nodes",
    WORK_BEHIND,
    mostly(at_least(1e8), COUNT),
    caveat=UNLIKE,
)
def gfpt_searches_long(runs: Evidence) -> Cases:
    return runs.values("nodes", "gfpt", unfinished=AT_LEAST_ONE)


for _slow in ("gfpt", "gfpt-ni"):
    _what, _cases = (
        f"MFPT's tree is {{}} than {NAMES[_slow]}'s",
        partial(_ratios, "nodes", _slow, "mfpt"),
    )
    paper.claim("table2", _what.format("smaller"), "50× to 150×", ON_MOST)(_cases)
    of_its_size(
        "table2", _what.format("about 50 to 150 times smaller"), "50× to 150×", about(50, 150)
    )(_cases)


@of_its_size(
    "table6",
    "GFPT needs over four hours on most graphs",
    "it finishes 19% to 47%",
    mostly(Band(low=FOUR_HOURS, strict=True), SECONDS),
    caveat=UNLIKE,
)
def gfpt_seldom_finishes(runs: Evidence) -> Cases:
    return runs.values("seconds", "gfpt")


@of_its_size(
    "table6",
    "CFPT and MFPT finish nearly all graphs in four hours",
    "94% to 100%",
    Counted(at_most(FOUR_HOURS), at_least(0.9), at_least(0.7), SECONDS),
)
def ours_mostly_finish(runs: Evidence) -> Cases:
    return runs.values("seconds", "cfpt", "mfpt")


def _claim_lead(exhibit: str, fast: str, slow: str, low: int, high: int) -> None:
    cases, printed = partial(_ratios, "seconds", slow, fast), f"{low:,}× to {high:,}×"
    caveat = UNLIKE * (slow == "gfpt")
    paper.claim(
        exhibit, f"{NAMES[fast]} is faster than {NAMES[slow]}", printed, ON_MOST, caveat=caveat
    )(cases)
    what = f"{NAMES[fast]} is about {low:,} to {high:,} times as fast as {NAMES[slow]}"
    of_its_size(exhibit, what, printed, about(low, high), caveat=caveat)(cases)


_claim_lead("table7", "cfpt", "gfpt", 100, 5000)
_claim_lead("table7", "mfpt", "gfpt", 250, 900)
_claim_lead("table8", "cfpt", "gfpt-ni", 73, 725)
_claim_lead("table8", "mfpt", "gfpt-ni", 50, 173)


@paper.claim(
    "table8",
    "GFPT-NI is faster than GFPT on some ensembles",
    "by not trying the rules",
    Counted(ABOVE_ONE, at_least(1 / 4), at_least(1 / 10)),
    caveat=UNLIKE,
)
def rules_cost_time(runs: Evidence) -> Cases:
    return runs.ratios("seconds", "gfpt", "gfpt-ni").mean_across("graph")


for _exhibit, _exact in (("table14", "mfpt"), ("table15", "cfpt")):
    of_its_size(
        _exhibit, f"CCSG is orders of magnitude faster than {NAMES[_exact]}", "orders", over(100)
    )(partial(_ratios, "seconds", _exact, "ccsg"))


@paper.claim(
    "table16", "ELS makes MFPT faster than Koch's and TTT's pivots", "about 1.1×", ON_AVERAGE
)
def els_is_fastest(runs: Evidence) -> Cases:
    return runs.leads("seconds", "mfpt", *list(PIVOTS)[:2])
