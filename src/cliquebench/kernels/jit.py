"""The decorators of all compiled code.

Kernels are compiled without numba's runtime. They cannot allocate, and so pay for no reference
counts on arrays and slices: a Python function allocates, and hands the arrays in.
"""

import fcntl
import inspect
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
from llvmlite.binding import get_host_cpu_features, get_host_cpu_name
from numba import types
from numba.core import event

from cliquebench.base import interrupts
from cliquebench.base.files import cache_folder, fingerprint
from cliquebench.base.fingerprints import of_files
from cliquebench.kernels.linking import HELPER_COMPILER

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_HELPER_OPTIONS = {**_OPTIONS, "no_cpython_wrapper": True, "pipeline_class": HELPER_COMPILER}
_CACHE_METHODS = ("load_overload", "_load_overload", "save_overload", "flush", "cache_path")
_LOCK = "lock"
_kernels: list[Any] = []
NOTICE = "Compiling kernels for this processor. That happens once, and takes some seconds."


def kernel(function: Function) -> Function:
    """Compiles a function that Python may call. It releases the GIL, and is cached on disk."""
    compiled = numba.njit(nogil=True, forceinline=False, **_OPTIONS)(function)
    if not numba.config.DISABLE_JIT:
        _cache_by_source(compiled)
        _kernels.append(compiled)
    return _with_wide_integers(compiled)


def inline(function: Function) -> Function:
    """Compiles a helper that LLVM always inlines, so that a constant argument specialises it."""
    return _with_wide_integers(numba.njit(forceinline=True, **_HELPER_OPTIONS)(function))


def helper(function: Function) -> Function:
    """Compiles a helper that is too large, or too rarely called, to be inlined at each use."""
    return _with_wide_integers(numba.njit(forceinline=False, **_HELPER_OPTIONS)(function))


def view(function: Function) -> Function:
    """Compiles a helper that returns a slice. Without its runtime, numba itself must inline it."""
    return numba.njit(inline="always")(function)


def loaded_signatures() -> int:
    """Returns how many compiled kernels are loaded. If the number grows during a timed run, the
    time includes compiling."""
    return sum(len(compiled.overloads) for compiled in _kernels)


def was_ever_compiled(function: Callable[..., Any]) -> bool:
    """Guesses from the cache's folders whether the kernels of the function's package are cached."""
    home = Path(inspect.getfile(inspect.unwrap(function)))
    files = {Path(each.py_func.__code__.co_filename) for each in _kernels}
    near = files & {home} or {file for file in files if file.parent in home.parents[:2]}
    return any(next(_folder_for(file).glob("*/*.nbi"), None) for file in near)


class _Notice(event.Listener):
    """Tells the user at once why nothing seems to happen, and compiles no more after Ctrl-C."""

    given = False

    def on_start(self, compiling: Any) -> None:
        interrupts.check()
        if (
            not self.given
            and sys.stderr
            and any(compiling.data["dispatcher"] is k for k in _kernels)
        ):
            self.given = True
            with suppress(OSError, ValueError):  # it may be closed
                print(NOTICE, file=sys.stderr, flush=True)

    def on_end(self, compiling: Any) -> None:
        pass


event.register("numba:compile", _Notice())


def _with_wide_integers(compiled: Any) -> Any:
    """Makes numba compile a callee once, and not again for each integer width and each literal."""
    resolve = getattr(compiled, "get_call_template", None)  # no public part of numba
    if resolve is None:
        return compiled

    def widen(argument: Any) -> Any:
        return types.int64 if isinstance(argument, types.Integer) else types.unliteral(argument)

    compiled.get_call_template = lambda args, kws: resolve(tuple(map(widen, args)), kws)
    return compiled


def _cache_by_source(compiled: Any) -> None:
    """Caches a kernel in a folder named by a hash of all the source files that it depends on.

    numba's own check misses edits to helpers in other files.
    """
    before = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(_folder_for(Path(compiled.py_func.__code__.co_filename)))
    try:
        compiled.enable_caching()
    finally:
        numba.config.CACHE_DIR = before
    if all(hasattr(getattr(compiled, "_cache", None), name) for name in _CACHE_METHODS):
        _guard(compiled._cache)


def _guard(store: Any) -> None:
    """Makes numba's cache safe against damaged files, and against two processes writing at once.

    The cache has no public interface, so the caller skips this step if its methods have changed.

    Loading bypasses `load_overload`, which imports all that the compiler knows, SciPy's linear
    algebra included. That takes half of a command's start-up time, and our kernels do not need it.
    """
    load, save = store._load_overload, store.save_overload

    def load_if_sound(*given: Any) -> Any:
        try:
            with _locked(store.cache_path, fcntl.LOCK_SH):
                return load(*given)
        except Exception:
            with suppress(OSError):
                store.flush()
            return None

    def save_in_turn(*given: Any) -> None:
        with suppress(OSError), _locked(store.cache_path, fcntl.LOCK_EX):  # a full disk is no error
            save(*given)

    store.load_overload, store.save_overload = load_if_sound, save_in_turn


@contextmanager
def _locked(folder: str, how: int) -> Iterator[None]:
    with ExitStack() as held:
        with suppress(OSError):  # some network file systems have no locks
            # Over NFS, a lock holds only on a file that is open for writing.
            descriptor = os.open(Path(folder, _LOCK), os.O_RDWR | os.O_CREAT, 0o666)
            held.callback(os.close, descriptor)
            fcntl.flock(descriptor, how)
        yield


@cache
def _folder_for(file: Path) -> Path:
    checked = "-checked" if numba.config.BOUNDSCHECK else ""
    return cache_folder() / f"{of_files([file.resolve()])}-{_processor()}{checked}"


@cache
def host_features() -> str:
    """Returns this processor's instruction sets in LLVM's form, such as `+avx2,-avx512f`."""
    try:
        features = get_host_cpu_features()
    except RuntimeError:
        return ""
    allowed = (name for name in features if numba.config.ENABLE_AVX or "avx" not in name)
    return ",".join(f"{'+' if features[name] else '-'}{name}" for name in sorted(allowed))


@cache
def _processor() -> str:
    """Returns a short hash of the processor's type, so that each type has its own cache folder.

    Cluster nodes that share a home folder compile at the same time, and numba does not lock the
    index of a folder.
    """
    return fingerprint([get_host_cpu_name(), host_features()])[:8]
