"""Keeps other people's code away from standard output, which holds our answers."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress


@contextmanager
def printing_aside() -> Iterator[None]:
    """Sends to standard error whatever Python, a C library or a child prints meanwhile."""
    _flush()
    kept = os.dup(1)
    os.dup2(2, 1)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        _flush()
        os.dup2(kept, 1)
        os.close(kept)


def _flush() -> None:
    with suppress(AttributeError, OSError, ValueError):  # it may be closed
        sys.stdout.flush()
    ctypes.CDLL(None).fflush(None)
