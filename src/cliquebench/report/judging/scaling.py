"""Tests whether time is linear in the edges, by the log-log slope or by correlation."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from cliquebench.report.judging.cases import Case, Cases
from cliquebench.report.judging.estimates import Estimate, growth, quantile, through, weighted
from cliquebench.report.judging.evidence import Evidence
from cliquebench.report.judging.rules import Overall, Unit, at_least, at_most

_LEAST_SPAN = 30  # over a narrower range of sizes, the graphs' structure decides
_SHIFT = 2  # makes a correlation positive, as estimates are

LINEAR_SLOPE = Overall(
    at_most(math.exp(1.25)),
    at_most(math.exp(1.5)),
    Unit(lambda value: math.log(value) if value else -math.inf, ""),
    name="the exponent e, where the time grows like the number of edges to the power e,",
)
HIGH_CORRELATION = Overall(
    at_least(_SHIFT + 0.95),
    at_least(_SHIFT + 0.8),
    Unit(lambda value: max(min(value - _SHIFT, 1), -1), ""),
    name="the correlation",
)


def slope_of_time(runs: Evidence, variant: str) -> Cases:
    """Returns one case for `LINEAR_SLOPE`: the time's growth when the edges grow by a factor e.

    Its interval includes the scatter of the graphs about the line.
    """

    def slope(edges: np.ndarray, times: list[Estimate]) -> Estimate:
        logs = np.log(edges)
        line = weighted([growth(logs.tolist(), times)], [1 / float(np.ptp(logs))])
        residuals = np.array([each.log for each in times]) - line.log * logs
        error = float(np.std(residuals) / np.std(logs)) / math.sqrt(len(logs) - 2)
        scatter = error * quantile(len(logs) - 2) / quantile(math.inf)
        return replace(line, by_source={**line.by_source, "graphs": scatter})

    return _over_the_sizes(runs, variant, slope)


def correlation_of_time(runs: Evidence, variant: str) -> Cases:
    """Returns one case for `HIGH_CORRELATION`."""

    def correlation(edges: np.ndarray, times: list[Estimate]) -> Estimate:
        return through(lambda each: _SHIFT + np.corrcoef(edges, each)[0, 1], times)

    return _over_the_sizes(runs, variant, correlation)


def _over_the_sizes(
    runs: Evidence, variant: str, figure: Callable[[np.ndarray, list[Estimate]], Estimate]
) -> Cases:
    """Returns one case, which `figure` computes from the graphs' edge counts and times.

    There is no case unless at least three different sizes span a wide enough range.
    """

    def summary(group: list[Case]) -> Estimate | None:
        edges = np.array([max(runs.edges_of(case), 1) for case in group], float)
        if len(set(edges)) < 3 or edges.max() < _LEAST_SPAN * edges.min():
            return None
        return figure(edges, [case.estimate for case in group])

    return runs.values("seconds", variant).as_one(summary)
