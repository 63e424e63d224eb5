"""The one definition of a gap."""


def gap_between(size: float, bound: float) -> float:
    """Returns the larger number divided by the smaller, minus 1.

    This gap says by how much a solution can at most miss the optimum.
    """
    smaller, larger = sorted((size, bound))
    return larger / smaller - 1 if smaller else float("inf") if larger else 0.0


def describe_bound(size: int, bound: int) -> str:
    return "optimal" if size == bound else f"bound {bound:,}, gap {gap_between(size, bound):.2%}"
