"""Which of the cliques that could take an edge gets it (`ccs`, section 4.1)."""

from cliquebench.base.specs import Option
from cliquebench.kernels.bits import scramble, shift_right, wrapping_add
from cliquebench.kernels.jit import inline

CHOICES = ("largest", "smallest", "earliest", "random")
LARGEST, SMALLEST, EARLIEST, RANDOM = range(4)
CLIQUE = {"clique": Option("largest", choices=CHOICES)}
NO_CLIQUE = -1
_LOW = 2**31 - 1


@inline
def preference(choice: int, seed: int, edge: int, clique: int, size: int) -> int:
    """Returns a key for a clique that could take the edge. The largest key wins the edge.

    The choice thus does not depend on the order in which cliques are met. Ties go to the oldest.
    """
    if choice == RANDOM:
        liking = shift_right(scramble(wrapping_add(scramble(seed ^ (edge << 31 | clique)), 1)), 33)
    else:
        liking = size if choice == LARGEST else _LOW - size if choice == SMALLEST else 0
    return liking << 31 | (_LOW - clique)


@inline
def clique_of(key: int) -> int:
    return _LOW - (key & _LOW)
