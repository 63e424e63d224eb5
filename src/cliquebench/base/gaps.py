"""The one definition of a gap."""


def gap_between(size: float, bound: float) -> float:
    """The larger over the smaller, less 1: how much better an answer could at most be."""
    smaller, larger = sorted((size, bound))
    return larger / smaller - 1 if smaller else float("inf") if larger else 0.0


def describe_bound(size: int, bound: int) -> str:
    return "optimal" if size == bound else f"bound {bound:,}, gap {gap_between(size, bound):.2%}"
