"""SplitMix64 for kernels. The state is an argument, so results follow from the seed alone,
whatever the thread and whichever version of numpy is installed."""

import numpy as np

from cliquebench.kernels.bits import scramble, shift_right, wrapping_add
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.types import Int32s, Int64s

_GOLDEN_STEP = -0x61C8864680B583EB


def random_state(seed: int, stream: int = 0) -> Int64s:
    state = np.zeros(16, np.int64)  # padded, so that threads share no cache line
    state[0] = (seed * 0x2545F4914F6CDD1D + stream * 0x5851F42D4C957F2D) % 2**63
    return state


@inline
def random_word(state: Int64s) -> int:
    state[0] = wrapping_add(state[0], _GOLDEN_STEP)
    return scramble(state[0])


@inline
def random_fraction(state: Int64s) -> float:
    """Returns a random number that is uniform in [0, 1)."""
    return shift_right(random_word(state), 11) * 2.0**-53


@inline
def random_below(state: Int64s, limit: int) -> int:
    return int(random_fraction(state) * limit)


@kernel
def shuffle(values: Int32s | Int64s, state: Int64s) -> None:
    for i in range(len(values) - 1, 0, -1):
        j = random_below(state, i + 1)
        values[i], values[j] = values[j], values[i]


def permutation(size: int, state: Int64s) -> Int64s:
    values = np.arange(size, dtype=np.int64)
    shuffle(values, state)
    return values
