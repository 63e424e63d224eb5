"""What sections 4 and 5 say of the experiments."""

import math

import numpy as np

from cliquebench.papers.ecc_rc.exhibits import (
    BASELINES,
    ECC_RC,
    MEASURES,
    STORED,
    paper,
    shares,
)
from cliquebench.report.data import Data
from cliquebench.report.judging.cases import Cases, ratios, values
from cliquebench.report.judging.estimates import Estimate, through
from cliquebench.report.judging.rules import (
    LINEAR,
    PERCENT_LESS,
    PERCENT_MORE,
    Finding,
    arithmetic_mean,
    at_least,
    faster,
    gain,
    in_share,
    linear,
    on_average,
)

ORDERS = {shown: variant for variant, shown in BASELINES.items()}
ORDERS_AND_TABLES = {shown: variant for variant, shown in {**STORED, **BASELINES}.items()}
_MOST_GRAPHS = 20  # of the 39 over which the paper takes its means


def _real(data: Data) -> Data:
    """The paper's synthetic graphs are generated anew, so they are generated stand-ins."""
    if not data.is_the_papers:
        return data
    return data.with_graphs(lambda graph: ":" not in graph["graph"])


def _edges(data: Data) -> dict[str, int]:
    return {graph["graph"]: graph["m"] for graph in data.present}


@paper.claim("fig3", "ECC-rc's time is linear in the edges", "a correlation of 0.990", LINEAR)
def time_is_linear(data: Data, reading: str) -> Finding | None:
    return linear(values(_real(data), "seconds", ECC_RC), _edges(data), reading)


def _by_size(data: Data, cases: Cases) -> bool:
    """A printed mean is a measure only for about the same graphs. Otherwise the sign is judged."""
    return data.is_the_papers and len(cases) >= _MOST_GRAPHS


def _claim_gain(measure: str, name: str, less_is_better: bool, printed: int) -> None:
    readings = ORDERS_AND_TABLES if measure == "seconds" else ORDERS
    share = 1 - printed / 100 if less_is_better else 1 + printed / 100

    @paper.claim("table3", f"{name}: ECC-rc beats g-ALG", f"by {printed}% over 39 graphs", readings)
    def judge(data: Data, baseline: str) -> Finding | None:
        found = shares(_real(data), measure, baseline)
        unit = PERCENT_LESS if less_is_better else PERCENT_MORE
        if not found:
            return None
        return gain(found, arithmetic_mean(found.estimates), share, _by_size(data, found), unit)


for _measure, (_name, _less, _printed) in MEASURES.items():
    if _printed > 0:
        _claim_gain(_measure, _name, _less, _printed)


@paper.claim("table3", "Average clique size: ECC-rc's is at most 10% smaller", "5% smaller", ORDERS)
def cliques_are_as_large(data: Data, baseline: str) -> Finding | None:
    found = shares(_real(data), "size_mean", baseline)
    return on_average(found, at_least(0.9), at_least(0.8), PERCENT_LESS)


@paper.claim(
    "table3",
    "Standard error of the times, over the graphs: ECC-rc beats g-ALG",
    "by 52% over 39 graphs",
    ORDERS_AND_TABLES,
)
def times_vary_less(data: Data, baseline: str) -> Finding | None:
    both = shares(_real(data), "seconds", baseline)
    if len(both) < 3:
        return None
    graphs = {case.place.graph for case in both}

    def deviation(variant: str) -> Estimate:
        times = values(data, "seconds", variant).keep(lambda case: case.place.graph in graphs)
        return through(lambda each: float(np.std(each)), times.estimates)

    share = deviation(ECC_RC) / deviation(baseline)
    return gain(both.as_one(share), share, 0.48, _by_size(data, both))


@paper.claim(
    "fig4",
    "g-ALG is very often orders of magnitude slower (100 times, on a quarter of the graphs)",
    "several orders",
    ORDERS_AND_TABLES,
)
def g_alg_is_far_slower(data: Data, baseline: str) -> Finding | None:
    slower = ratios(_real(data), "seconds", baseline, ECC_RC)
    skipped = len(values(_real(data), "seconds", ECC_RC)) - len(slower)
    return in_share(slower, at_least(100), holds=1 / 4, partly=1 / 10, skipped=skipped)


@paper.claim("fig4", "g-ALG falls further behind on larger graphs", "much worse", ORDERS_AND_TABLES)
def gap_grows_with_size(data: Data, baseline: str) -> Finding | None:
    slower, edges = ratios(_real(data), "seconds", baseline, ECC_RC), _edges(data)
    if len(slower) < 3:
        return None
    grown = slower.pooled("From the smallest graph to the largest").trend(
        "graph", lambda case: math.log1p(edges[case.place.graph or ""])
    )
    return faster(grown)
