"""Gives a plug-in its own modules, its own copy of the graph, and a limit on its threads."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from types import ModuleType

import numba

from cliquebench.base.fingerprints import is_installed
from cliquebench.base.sources import PACKAGE
from cliquebench.graph.csr import Graph
from cliquebench.kernels.types import Csr

_THREAD_VARIABLES = (
    "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS",
)  # fmt: skip
_FIRST_PROCESS = os.getpid()
_homes: dict[Path, "Home"] = {}


@dataclass
class Home:
    """The folder of some plug-ins, and the modules that they have imported from it.

    Those are in `sys.modules` only while one of the plug-ins is at work. Two folders may thus each
    have a `utils.py`.
    """

    paths: list[str] = field(default_factory=list)
    modules: dict[str, ModuleType] = field(default_factory=dict)

    @classmethod
    def of(cls, folder: Path) -> "Home":
        return _homes.setdefault(folder, cls([str(folder)]))

    @contextmanager
    def entered(self) -> Iterator[None]:
        before, known = sys.path[:], dict(sys.modules)
        others = [path for home in _homes.values() for path in home.paths if path not in self.paths]
        searched = [*(path for path in before if path not in others), *self.paths, *others]
        sys.path[:] = searched
        sys.modules.update(self.modules)
        try:
            yield
        finally:
            self.paths += [os.path.abspath(p) for p in sys.path if p not in searched]  # noqa: PTH100
            local = {path for path in (*self.paths, *others) if not is_installed(path)}
            new = [name for name in sys.modules.keys() - known if _origins_of(name) & local]
            self.modules |= {name: sys.modules.pop(name) for name in new}
            sys.modules.update({name: known[name] for name in self.modules.keys() & known})
            sys.path[:] = before


def _origins_of(name: str) -> set[str]:
    """Returns the folders of the search path in which a module's outermost package was found."""
    top = name.partition(".")[0]
    spec = getattr(sys.modules.get(top), "__spec__", None)
    if spec is None or top == PACKAGE.name:
        return set()
    places = spec.submodule_search_locations or [spec.origin or "/"]
    return {str(Path(os.path.abspath(place)).parent) for place in places}  # noqa: PTH100


def copy_of(graph: Graph) -> Graph:
    """Returns a graph that may be written into. numba would compile anew for a read-only one."""
    return replace(graph, csr=Csr(graph.csr.offsets.copy(), graph.csr.neighbours.copy()))


def thread_settings(threads: object) -> dict[str, str]:
    """Returns the variables by which the usual libraries learn how many threads to start."""
    return dict.fromkeys(_THREAD_VARIABLES, str(threads))


@contextmanager
def limited_to(threads: int) -> Iterator[None]:
    """Limits numba's `prange`, OpenMP and BLAS, here and in the programs that are started."""
    from threadpoolctl import threadpool_limits

    if os.getpid() == _FIRST_PROCESS and numba.config.THREADING_LAYER == "default":
        numba.config.THREADING_LAYER = "forksafe"  # as a later comparison forks this process
    before, variables = numba.get_num_threads(), {n: os.environ.get(n) for n in _THREAD_VARIABLES}
    numba.set_num_threads(min(threads, numba.config.NUMBA_NUM_THREADS))
    os.environ.update(thread_settings(threads))
    try:
        with threadpool_limits(threads):
            yield
    finally:
        numba.set_num_threads(before)
        for name, value in variables.items():
            os.environ.pop(name, None)
            os.environ.update({name: value} if value is not None else {})
