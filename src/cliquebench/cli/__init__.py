"""The `cliquebench` command. Commands import what they need on use, so `--help` loads no numba."""

import gc
import os
import sys

from cliquebench.base.supported import refusal


def main() -> None:
    if reason := refusal():
        sys.exit(f"Error: {reason}")
    # We do no linear algebra, and an idle BLAS pool would only slow the start and the fork.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # importing numba makes many objects and little garbage
    from cliquebench.base import interrupts
    from cliquebench.base.machine import spare_address_space
    from cliquebench.cli.console import INTERRUPTED, flush_output, friendly_errors
    from cliquebench.cli.surroundings import settle_streams

    settle_streams()
    spare_address_space()
    try:
        with friendly_errors():
            from cliquebench.cli.app import app

            try:
                app(prog_name="cliquebench")
            finally:
                flush_output()
    finally:
        if interrupts.is_work_left():
            os._exit(INTERRUPTED)
        os.dup2(2, 1)  # so that nothing follows the answer if a plug-in prints as Python ends
        gc.freeze()  # otherwise the garbage collector would scan all objects again at exit
