"""The `cliquebench` command. Commands import what they need on use, so `--help` loads no numba."""

import gc
import os
import sys


def main() -> None:
    # We do no linear algebra, and an idle BLAS pool would only slow the start and the fork.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # importing numba makes many objects and little garbage
    from cliquebench.cli.app import app
    from cliquebench.cli.console import friendly_errors

    try:
        with friendly_errors():
            try:
                app(prog_name="cliquebench")
            finally:
                sys.stdout.flush()
    finally:
        gc.freeze()  # or the interpreter would search them all once more as it ends
