"""The rules by which claims are judged. They are the same for every paper, and fixed beforehand."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from cliquebench.report.data import Data
from cliquebench.report.paper import FAILS, HOLDS, PARTLY, Finding
from cliquebench.report.text import number

INSTANCE = ["graph", "instance", "k", "tau", "threads", "seed"]
MOST = 0.75  # the share of cases in which an "always" is still partly true
TIMING_NOISE = 1.05  # times closer than this are a tie


def side_by_side(data: Data, measure: str, variants: Sequence[str]) -> pd.DataFrame:
    """A column for each variant, and a row for each instance on which all have the measure.

    A run over the time limit counts as taking the limit, which can only understate a lead.
    """
    values = data.column(measure).where(data.runs.status == "ok")
    timed_out = data.runs.status == "timeout"
    if measure == "seconds":
        values = values.mask(timed_out, data.column("time_limit"))
    runs = data.runs.assign(measured=values, timed_out=timed_out)
    runs = runs[runs.variant.isin(variants)]
    if not (runs.groupby("variant").threads.nunique() > 1).any():  # a serial one meets a parallel
        runs = runs.assign(threads=0)
    runs = runs[~runs.groupby(INSTANCE).timed_out.transform("all").astype(bool)]
    wide = runs.groupby([*INSTANCE, "variant"]).measured.first().unstack("variant")
    return wide.reindex(columns=list(variants)).astype(float).dropna()


def ratios(data: Data, measure: str, above: str, below: str) -> pd.Series:
    both = side_by_side(data, measure, [above, below])
    both = both[(both > 0).all(axis=1)]
    return both[above] / both[below]


def geometric_mean(values: Iterable[float]) -> float:
    return float(np.exp(np.mean(np.log(list(values)))))


def describe(values: pd.Series) -> str:
    span = f"{number(values.min())} to {number(values.max())}"
    return f"{number(geometric_mean(values))}× ({span}, {len(values)} cases)"


def at_least(values: pd.Series, factor: float, also: str = "") -> Finding | None:
    """Holds if the geometric mean reaches the factor, and partly if it is only more than a tie."""
    if values.empty:
        return None
    mean = geometric_mean(values)
    verdict = HOLDS if mean >= factor else PARTLY if mean > TIMING_NOISE else FAILS
    return Finding(verdict, describe(values) + also)


def similar(values: pd.Series, within: float) -> Finding | None:
    """Holds if the geometric mean is within this share of 1, and partly within twice it."""
    if values.empty:
        return None
    gap = np.exp(abs(np.log(geometric_mean(values)))) - 1
    return Finding(
        HOLDS if gap <= within else PARTLY if gap <= 2 * within else FAILS, describe(values)
    )


def always(cases: Iterable[bool], what: str = "cases", also: str = "") -> Finding | None:
    outcomes = [bool(case) for case in cases]
    if not outcomes:
        return None
    share = sum(outcomes) / len(outcomes)
    verdict = HOLDS if share == 1 else PARTLY if share >= MOST else FAILS
    return Finding(verdict, f"{sum(outcomes)} of {len(outcomes)} {what}{also}")


def linear_in_edges(times: pd.DataFrame) -> Finding | None:
    """By the correlation of the columns `m` and `ms`."""
    if times.m.nunique() < 3 or np.isnan(r := times.m.corr(times.ms)):
        return None
    return Finding(HOLDS if r >= 0.95 else PARTLY if r >= 0.8 else FAILS, f"{r:.3f}")


def trend(data: Data, measure: str, variant: str, along: str, rising: bool) -> list[bool]:
    """For each graph, whether the measure's rank correlation with a parameter has this sign."""
    runs = data.where(variant=variant, status="ok")
    frame = pd.DataFrame({"x": runs.column(along), "y": runs.column(measure)})
    signs = []
    for _, group in frame.dropna().groupby(runs.runs.graph):
        if group.x.nunique() > 1 and group.y.nunique() > 1:
            correlation = group.x.rank().corr(group.y.rank())
            signs.append(correlation > 0 if rising else correlation < 0)
    return signs


def work_beside(data: Data, above: str, below: str, measure: str = "branches") -> str:
    """The ratio of work, which does not depend on the machine, to stand beside one of times."""
    work = ratios(data, measure, above, below)
    return "" if work.empty else f"; {measure.replace('_', ' ')} {number(geometric_mean(work))}×"
