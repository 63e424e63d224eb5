"""All generators: the plain ones, and the G(n, p) ensembles of `ccs`, which need its reductions."""

from collections.abc import Iterator

from cliquebench.base.errors import InputError
from cliquebench.base.specs import Option
from cliquebench.datasets.generators import (
    GENERATORS,
    Generator,
    expected_edges,
    generate,
    is_generator,
)
from cliquebench.graph.building.build import from_chunks
from cliquebench.kernels.types import Int64s

__all__ = ["GENERATORS", "expected_edges", "generate", "is_generator"]

_MOST_DRAWS = 20_000
_GNP = GENERATORS["gnp"]


def _ensemble(state: Int64s, n: int, p: float, least: int, most: int) -> Iterator[Int64s]:
    """Returns the edges of the first G(n, p) graph drawn that is of the wanted difficulty.

    That is a graph in which Gramm's reduction rules leave `least` to `most` edges uncovered.
    """
    from cliquebench.problems.ecc.exact.kernelize import uncovered_after_rules

    for _ in range(_MOST_DRAWS):
        chunks = list(_GNP.chunks(state, n, p))
        if uncovered_after_rules(from_chunks(chunks, "draw"), least) in range(least, most + 1):
            return iter(chunks)
    raise InputError(f"ensemble: none of {_MOST_DRAWS:,} graphs kept {least} to {most} edges")


GENERATORS["ensemble"] = Generator(
    _ensemble,
    {**_GNP.options, "least": Option(45, least=0), "most": Option(70, least=0)},
    lambda n, p, **window: _GNP.edges(n, p),
)
