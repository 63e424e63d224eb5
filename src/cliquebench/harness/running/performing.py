"""The steps of every run: warm up, time, repeat if short, and verify outside the clock."""

import contextlib
import hashlib
import statistics
import time
from collections.abc import Callable, Generator, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from cliquebench.base import progress, system
from cliquebench.base.interrupts import interruptible
from cliquebench.base.measures import NOISY
from cliquebench.graph.csr import Graph
from cliquebench.harness import process
from cliquebench.harness.records import NO_SOLUTION, Limits
from cliquebench.harness.running import messages as says
from cliquebench.harness.running.clock import Timing, timed
from cliquebench.harness.running.messages import Measured, Message
from cliquebench.harness.running.warming import solve_sample
from cliquebench.kernels.jit import loaded_signatures
from cliquebench.problems.lookup import find_problem
from cliquebench.problems.problem import Problem
from cliquebench.registry import Algorithm, Answer, Request


@dataclass(frozen=True)
class Method:
    """How a run is measured."""

    limits: Limits = field(default_factory=Limits)
    repeat_for: float = 0  # repeat until this many seconds are spent,
    most_repeats: int = 1  # or this many timings are taken
    keep_answer: bool = False
    verify: bool = True
    checked: str | None = None  # the fingerprint of an answer that needs no second check
    supervised: bool = True  # else it stays in this process, without limits or figures of memory
    on_answer: Callable[[Measured], None] = lambda measured: None  # before it is verified


def perform(
    algorithm: Algorithm, graph: Graph, request: Request, method: Method
) -> Iterator[Message]:
    problem = find_problem(algorithm.problem)
    if method.supervised and not algorithm.outside:
        with contextlib.suppress(Exception):  # a fork must fault in its pages again
            solve_sample(algorithm, request, graph)
    with algorithm.prepared(graph, request) as given:
        answer, measured = yield from _time(algorithm, *given, method)
    is_new = measured["fingerprint"] != method.checked
    if is_new:
        measures = interruptible(problem.measures_of)(graph, answer)
        measured["metrics"] = {**measured["metrics"], **measures}
    yield says.Answered(measured, replace(answer, graph=None) if method.keep_answer else None)
    if method.verify and is_new:
        yield from _verify(problem, answer.graph or graph, request, answer)


def _time(
    algorithm: Algorithm, graph: Graph, request: Request, method: Method
) -> Generator[Message, None, tuple[Answer, Measured]]:
    """Times the algorithm, repeatedly if it is fast, and returns its answer and measurements.

    A user's code is timed only once in a process, so that nothing it has cached can help it.
    """
    timings: list[tuple[Timing, Mapping[str, Any]]] = []
    once = algorithm.is_users or request.consumer or not method.supervised
    baseline, peak = _settle_memory(graph) if method.supervised else 0, 0.0
    enough = time.perf_counter() + method.repeat_for
    while True:
        yield says.Started(0 if algorithm.outside else baseline)
        kernels = loaded_signatures()
        answer, timing = timed(algorithm, graph, request)
        yield says.Timed()
        is_last = once or answer.metrics.get("interrupted")
        if loaded_signatures() != kernels and not is_last:  # loading them took memory and caches
            baseline = _settle_memory(graph)
            continue
        timings.append((timing, answer.metrics))
        peak = peak or (answer.usage.peak_mb if answer.usage else _peak(baseline, method))
        if is_last or len(timings) >= method.most_repeats or time.perf_counter() >= enough:
            return answer, _measured(answer, timings, peak)


def _settle_memory(graph: Graph) -> float:
    """Touches every page of the graph, and returns the memory that is then in use."""
    for array in graph.csr:
        array[:: 4096 // array.itemsize].sum()
    return round(process.start_peak_anew(), 2)


def _peak(baseline: float, method: Method) -> float:
    return max(system.peak_megabytes(), baseline) if method.supervised else 0


def _verify(problem: Problem, graph: Graph, request: Request, answer: Answer) -> Iterator[Message]:
    if answer.solution is None and not problem.is_count:
        yield says.Unverifiable(NO_SOLUTION)
        return
    with progress.called("verifying"):
        fault = interruptible(problem.verify)(graph, request, answer)
    if fault is None:
        yield says.Verified()
        with progress.called("verifying"):
            fault = interruptible(problem.fault_of_bound)(graph, request, answer)
    proven = answer.certificate.bound if answer.certificate else None
    yield says.Certified(proven) if fault is None else says.Rejected(fault)


def _fingerprint(answer: Answer) -> str:
    content = hashlib.sha256(f"{int(answer.value):x} {answer.bound} {answer.minimal}".encode())
    proof = (*answer.certificate.sets, answer.certificate.weights) if answer.certificate else ()
    for array in (*(answer.solution or ()), *proof):
        content.update(np.ascontiguousarray(array).data)
    return content.hexdigest()[:16]


def _measured(
    answer: Answer, timings: list[tuple[Timing, Mapping[str, Any]]], peak: float
) -> Measured:
    seconds, wall, used = zip(*(timing for timing, _ in timings), strict=True)
    metrics = {
        name: statistics.median(each[name] for _, each in timings) if name in NOISY else value
        for name, value in answer.metrics.items()
    }
    return {
        "value": int(answer.value),
        "bound": None if answer.bound is None else int(answer.bound),
        "seconds": statistics.median(seconds),
        "seconds_min": min(seconds),
        "seconds_max": max(seconds),
        "seconds_below": answer.usage.seconds_below if answer.usage else None,
        "wall_seconds": statistics.median(wall),
        "cpu_seconds": statistics.median(used),
        "timings": len(seconds),
        "metrics": metrics,
        "fingerprint": _fingerprint(answer),
        "peak_memory_mb": round(peak, 2),
    }
