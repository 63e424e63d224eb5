"""A measured quantity with its noise, and the arithmetic that carries the noise along.

Quantities are positive and are held as logarithms, so ratios, geometric means and slopes are all
weighted sums. Rivals are timed in the same rounds. What slows a whole round therefore cancels in
their ratio, and Student's t over the rounds gives the interval of what is left.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

CONFIDENCE = 0.95
FEWEST_ROUNDS = 4  # with fewer, a run's own spread says too little
LEAST_ASSUMED_NOISE = 0.08  # the deviation of one timing, where it has to be assumed
UNSEEN_NOISE = 0.012  # of a run, and of a variant: what differs between campaigns, not rounds
_STEP = 1e-6
_WIDEST = 100  # of a margin, so that its ends stay finite


@cache
def quantile(freedom: float, confidence: float = CONFIDENCE) -> float:
    """Returns half the width of the central interval of Student's t."""
    from scipy import special  # slow to import, but far less so than scipy.stats

    share = (1 + confidence) / 2
    return float(special.ndtri(share) if freedom == math.inf else special.stdtrit(freedom, share))


@dataclass(frozen=True)
class Estimate:
    log: float
    by_round: Mapping[Hashable, float] = field(default_factory=dict)  # squares sum to the variance
    by_source: Mapping[Hashable, float] = field(default_factory=dict)  # assumed deviations
    freedom: float = math.inf
    or_more: bool = False  # a run reached its limit, so this is only a bound
    or_less: bool = False

    @classmethod
    def exactly(cls, value: float) -> "Estimate":
        """Returns an estimate without noise. Zero has no logarithm, so it enters as one half."""
        return cls(math.log(value) if value > 0 else math.log(0.5))

    @classmethod
    def of_rounds(
        cls, values: Mapping[int, float], run: Hashable, variant: str, assumed: float
    ) -> "Estimate":
        logs = np.log(np.maximum(list(values.values()), 1e-9))
        count, mean = len(logs), float(logs.mean())
        unseen = {run: UNSEEN_NOISE, variant: UNSEEN_NOISE}
        if count < FEWEST_ROUNDS:
            deviation = max(assumed, float(logs.std(ddof=1)) if count > 1 else 0)
            return cls(mean, by_source={**unseen, run: deviation / math.sqrt(count)})
        swings = (logs - mean) / math.sqrt(count * (count - 1))
        return cls(mean, dict(zip(values, swings.tolist(), strict=True)), unseen, count - 1)

    @classmethod
    def of_seeds(cls, values: Mapping[int, float]) -> "Estimate":
        """Returns the mean over at least two seeds, with an interval from Student's t.

        When two such estimates are compared, their values are paired by seed.
        """
        count, mean = len(values), sum(values.values()) / len(values)
        scale = (mean if mean > 0 else 0.5) * math.sqrt(count * (count - 1))
        swings = {("seed", seed): (value - mean) / scale for seed, value in values.items()}
        return cls(cls.exactly(mean).log, dict(swings.items()), freedom=count - 1)

    @property
    def value(self) -> float:
        return math.exp(self.log)

    @property
    def is_bound(self) -> bool:
        return self.or_more or self.or_less

    @property
    def is_unknown(self) -> bool:
        return self.or_more and self.or_less

    @property
    def margin(self) -> float:
        """Returns half the width of the 95% interval of the logarithm."""
        parts = ((self.by_round, self.freedom), (self.by_source, math.inf))
        return math.hypot(*(quantile(df) * math.hypot(*of.values()) for of, df in parts if of))

    @property
    def noise(self) -> tuple[float, float]:
        """Returns the 95% interval from noise alone, even if the value is only a bound."""
        margin = min(self.margin, _WIDEST)
        return math.exp(self.log - margin), math.exp(self.log + margin)

    @property
    def low(self) -> float:
        return 0.0 if self.or_less else self.noise[0]

    @property
    def high(self) -> float:
        return math.inf if self.or_more else self.noise[1]

    def __truediv__(self, other: "Estimate") -> "Estimate":
        return weighted([self, other], [1, -1])

    def inverse(self) -> "Estimate":
        return weighted([self], [-1])


def weighted(parts: Sequence[Estimate], weights: Sequence[float]) -> Estimate:
    """Returns the product of the parts, each raised to the power of its weight."""
    by_round: dict[Hashable, float] = defaultdict(float)
    by_source: dict[Hashable, float] = defaultdict(float)
    used = [(part, w) for part, w in zip(parts, weights, strict=True) if abs(w) > 1e-12]
    for part, weight in used:
        for total, own in ((by_round, part.by_round), (by_source, part.by_source)):
            for key, deviation in own.items():
                total[key] += weight * deviation
    return Estimate(
        sum(weight * part.log for part, weight in used),
        dict(by_round),
        dict(by_source),
        min((part.freedom for part, _ in used), default=math.inf),
        any(part.or_more if weight > 0 else part.or_less for part, weight in used),
        any(part.or_less if weight > 0 else part.or_more for part, weight in used),
    )


def geometric_mean(parts: Sequence[Estimate]) -> Estimate:
    return weighted(parts, [1 / len(parts)] * len(parts))


def arithmetic_mean(parts: Sequence[Estimate]) -> Estimate:
    total = sum(part.value for part in parts)
    summed = weighted(parts, [part.value / total for part in parts])
    return replace(summed, log=math.log(total / len(parts)))


def mean_of_sample(parts: Sequence[Estimate], population: int) -> Estimate:
    """Estimates the arithmetic mean over a population from these members of it.

    The interval widens by Student's t for the members that are missing.
    """
    mean, count = arithmetic_mean(parts), len(parts)
    if count >= population:
        return mean
    if count < 2:
        return replace(mean, or_more=True, or_less=True)
    variation = float(np.std([part.value for part in parts], ddof=1)) / mean.value
    margin = quantile(count - 1) * variation * math.sqrt(1 / count - 1 / population)
    return replace(mean, by_source={**mean.by_source, "sample": margin / quantile(math.inf)})


def greatest(parts: Sequence[Estimate]) -> Estimate:
    """Returns the greatest of the parts.

    If any part is only a lower bound, it may hide a greater value, so the result is a lower bound
    too.
    """
    found = max(parts, key=lambda part: part.log)
    return replace(found, or_more=any(part.or_more for part in parts))


def least(parts: Sequence[Estimate]) -> Estimate:
    return greatest([part.inverse() for part in parts]).inverse()


def spread(parts: Sequence[Estimate]) -> Estimate:
    """Returns the greatest of the parts divided by the least.

    Those two are picked after they were measured, so noise has had a chance in every pair. The
    interval is widened to hold for all pairs at once, by Bonferroni's correction.
    """
    ratio = greatest(parts) / least(parts)
    confidence = 1 - (1 - CONFIDENCE) / math.comb(len(parts), 2)

    def widened(deviations: Mapping[Hashable, float], freedom: float) -> dict[Hashable, float]:
        factor = quantile(freedom, confidence) / quantile(freedom)
        return {key: factor * deviation for key, deviation in deviations.items()}

    by_round, by_source = widened(ratio.by_round, ratio.freedom), widened(ratio.by_source, math.inf)
    return replace(ratio, by_round=by_round, by_source=by_source)


def growth(xs: Sequence[float], parts: Sequence[Estimate]) -> Estimate:
    """Returns the factor by which the values grow from the least x to the greatest.

    The factor is read from a least-squares line through the logarithms of the values.
    """
    centred = np.array(xs, float) - np.mean(xs)
    return weighted(parts, (np.ptp(centred) * centred / (centred @ centred)).tolist())


def through(function: Callable[[np.ndarray], float], parts: Sequence[Estimate]) -> Estimate:
    """Applies a smooth, positive function to the values. The noise follows by the delta method."""
    logs = np.array([part.log for part in parts])

    def at(point: np.ndarray) -> float:
        return math.log(max(function(np.exp(point)), 1e-12))

    slopes = [(at(logs + step) - at(logs)) / _STEP for step in _STEP * np.eye(len(logs))]
    return replace(weighted(parts, slopes), log=at(logs))
