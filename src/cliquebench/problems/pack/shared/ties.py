"""The option `ties`: which of two cliques of equal score is taken first.

By default it is the one whose vertices have the lower scores. The paper's programs take the one
that they meet first, which `ties=random` models.
"""

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.kernels.random import permutation, random_state
from cliquebench.kernels.types import Int64s
from cliquebench.registry import Request

TIES = {"ties": Option("score", choices=("score", "random"))}


def seed_of_ties(request: Request) -> int | None:
    """Returns the seed that breaks the request's ties, or None if chance does not break them."""
    return request.seed if request.options.get("ties") == "random" else None


def with_random_ties(score: Int64s, k: int, seed: int) -> Int64s:
    """Returns scores under which unequal cliques keep their order, and equal ones get a random one.

    Each score is scaled up, and gains a random part so small that k of them are less than one step.
    """
    levels = min(len(score), 2**62 // (k * k * (int(score.max(initial=0)) + 1)))
    if levels < 2:
        return score
    chance = permutation(len(score), random_state(seed, stream=1)) % levels
    return np.where(score > 0, score * (k * levels) + chance, 0)
