"""What sections 4 and 5 say of the experiments."""

import math

import numpy as np

from cliquebench.papers.ecc_rc.exhibits import (
    BASELINES,
    DISTRIBUTIONS,
    ECC_RC,
    MEASURES,
    STORED,
    VARIATION,
    paper,
    shares,
    variation_by_seed,
)
from cliquebench.report.data import Data
from cliquebench.report.judging.cases import Cases, of_graphs, ratios, values
from cliquebench.report.judging.estimates import Estimate, through
from cliquebench.report.judging.rules import (
    LINEAR,
    PERCENT_LESS,
    PERCENT_MORE,
    PLAIN,
    Finding,
    arithmetic_mean,
    at_least,
    at_most,
    faster,
    gain,
    in_general,
    in_share,
    linear,
)

ORDERS = {shown: variant for variant, shown in BASELINES.items()}
ORDERS_AND_TABLES = {shown: variant for variant, shown in {**STORED, **BASELINES}.items()}
_BY_HALF = " (on its own graphs, by at least half of this)"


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


def _claim_gain(measure: str, name: str, less_is_better: bool, printed: int) -> None:
    """The printed mean is a measure only for the paper's graphs. On others the sign is judged."""
    what = f"{name}: ECC-rc {'gains' if printed > 0 else 'loses'} on g-ALG{_BY_HALF}"
    readings = ORDERS_AND_TABLES if measure == "seconds" else ORDERS
    share = 1 - printed / 100 if less_is_better else 1 + printed / 100

    @paper.claim("table3", what, f"{printed}% over 39 graphs", readings)
    def judge(data: Data, baseline: str) -> Finding | None:
        found = shares(_real(data), measure, baseline)
        unit = PERCENT_LESS if less_is_better else PERCENT_MORE
        if not found:
            return None
        return gain(found, arithmetic_mean(found.estimates), share, data.is_the_papers, unit)


for _measure, _described in MEASURES.items():
    _claim_gain(_measure, *_described)


@paper.claim(
    "table3",
    f"The standard error of the times, over the graphs: ECC-rc gains on g-ALG{_BY_HALF}",
    "52% over 39 graphs",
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
    return gain(both.as_one(share), share, 0.48, data.is_the_papers)


@paper.claim(
    "table3",
    "ECC-rc's means vary little from seed to seed (a CV of at most 0.035)",
    "0.013 to 0.035",
)
def covers_are_steady(data: Data) -> Finding | None:
    real, most = _real(data), max(high for _, high in VARIATION.values())
    found = Cases()
    for key, name in DISTRIBUTIONS.items():
        variation = variation_by_seed(real, key).clip(lower=1e-6).to_dict()
        found += of_graphs(real, lambda graph, of=variation: of.get(graph["graph"])).named(name)  # type: ignore[misc]
    return in_general(found, at_most(most), PLAIN)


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
