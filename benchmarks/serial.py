"""The share of each parallel algorithm's time that no further thread can shorten."""

import sys
import threading
import time
from unittest import mock

from benchmarks.bench import Bench
from cliquebench.kernels import threads

LISTERS = [
    "pivot",
    "kclist",
    "ddegree",
    "ddegcol",
    "sdegree",
    "bitcol",
    "ebbkc-c:et=2",  # with et=auto, it would find τ before its clock starts
    "ebbkc-h",
    "ebbkc-t",
]
CASES = [("count", spec, 4) for spec in ("best", *LISTERS)] + [("pack", "lp", 4)]
MANY = 32


def run(bench: Bench) -> None:
    """Runs on two threads. All time outside `run_threads` is serial, and the rest counts twice."""
    graph, original, shared = bench.graph("actor-collaboration"), threads.run_threads, []

    def timed(work, queue, count):
        started, outcomes = time.perf_counter(), original(work, queue, count)
        is_outermost = threading.current_thread() is threading.main_thread()
        shared.append((time.perf_counter() - started) * (count > 1 and is_outermost))
        return outcomes

    for problem, spec, k in CASES:
        solve = bench.ours(problem, spec, graph, k, threads=2)
        users = [m for m in list(sys.modules.values()) if vars(m).get("run_threads") is original]
        patches = [mock.patch.object(module, "run_threads", timed) for module in users]
        shared.clear()
        for patch in patches:
            patch.start()
        seconds = bench.race({spec: solve}, rounds=1)[spec]
        mock.patch.stopall()
        serial = seconds - sum(shared)
        share = serial / (serial + 2 * sum(shared))
        speed_up = 1 / (share + (1 - share) / MANY)
        found = {"seconds": seconds, "serial share": share, f"speed-up on {MANY}": speed_up}
        bench.show(spec, found, unit="")
