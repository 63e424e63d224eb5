"""Count, list, cover and pack cliques in large graphs, and reproduce the papers on them.

Only the names in `__all__` are public. They load on first use, so the import itself is instant.
"""

from typing import TYPE_CHECKING, Any

from cliquebench.base.errors import InputError
from cliquebench.base.version import VERSION as __version__

if TYPE_CHECKING:
    from cliquebench.api import (
        DynamicCover,
        DynamicPacking,
        cliques,
        compare,
        count,
        cover,
        ecc,
        load,
        maximal_cliques,
        pack,
        read_results,
        register,
        verify,
    )

__all__ = [
    "DynamicCover",
    "DynamicPacking",
    "InputError",
    "__version__",
    "cliques",
    "compare",
    "count",
    "cover",
    "ecc",
    "load",
    "maximal_cliques",
    "pack",
    "read_results",
    "register",
    "verify",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'cliquebench' has no attribute '{name}'")
    from cliquebench.base.supported import refusal

    if reason := refusal():
        raise ImportError(reason)
    from cliquebench import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return __all__
