"""One run from start to record: warm up, time, repeat if short, verify outside the clock."""

import contextlib
import hashlib
import math
import statistics
import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypedDict

import numpy as np
import psutil

from cliquebench.base import progress
from cliquebench.base.measures import NOISY
from cliquebench.graph.csr import Graph
from cliquebench.harness import process
from cliquebench.harness.records import NO_SOLUTION, Limits, Record, new_record
from cliquebench.harness.running.supervisor import Send, Supervisor
from cliquebench.harness.running.warming import solve_sample
from cliquebench.kernels.jit import loaded_signatures
from cliquebench.problems.lookup import find_problem
from cliquebench.registry import OMEGA, Algorithm, Answer, Request

_WARM_UP_SECONDS = 60
_GRACE = 0.05  # for the answer's way through the pipe; the limit itself is judged by the clock


@dataclass(frozen=True)
class Method:
    """How a run is measured."""

    limits: Limits = field(default_factory=Limits)
    repeat_for: float = 0  # repeat until this many seconds are spent,
    most_repeats: int = 1  # or this many timings are taken
    keep_answer: bool = False
    verify: bool = True
    checked: str | None = None  # the fingerprint of an answer that needs no second check


class _Timing(NamedTuple):
    seconds: float
    metrics: Mapping[str, Any]


class _Measured(TypedDict):
    """The fields of a record that the run's own process fills in."""

    value: int
    bound: int | None
    seconds: float
    seconds_min: float
    seconds_max: float
    timings: int
    metrics: Mapping[str, Any]
    fingerprint: str
    peak_memory_mb: float


class Result(NamedTuple):
    record: Record
    answer: Answer | None  # if the method keeps it


def measure(algorithm: Algorithm, graph: Graph, request: Request, method: Method) -> Result:
    """Call `warm_up` first, or compiling is repeated in every run's process."""
    record, answer = new_record(algorithm, graph, request, method.limits), None
    limits, started = method.limits, time.monotonic()

    def task(send: Send) -> None:
        _solve_and_verify(algorithm, graph, request, method, send)

    with Supervisor(task, limits.memory_mb or math.inf) as supervisor:
        supervisor.expects_children = algorithm.outside
        if algorithm.plugin and limits.seconds:
            supervisor.allow(min(limits.seconds + _WARM_UP_SECONDS, 10 * limits.seconds + 5))
        for kind, content in supervisor.messages():
            if kind == "progress":
                progress.report(*content)
            elif kind == "started":
                record["baseline_memory_mb"], started = content, time.monotonic()
                if algorithm.outside:
                    record["baseline_memory_mb"] = 0
                supervisor.allow((limits.seconds or math.inf) + _GRACE)
                if algorithm.anytime and method.keep_answer:
                    supervisor.pass_on_interrupt()
            elif kind == "timed":
                supervisor.allow(math.inf)
            elif kind == "answer":
                content, answer = content
                if algorithm.outside:
                    content["peak_memory_mb"] = max(
                        content["peak_memory_mb"], round(supervisor.peak_mb, 2)
                    )
                record.update(content)
                record["status"] = _status(content, limits)
                checked = record["fingerprint"] == method.checked
                if record["status"] != "ok" or not method.verify or checked:
                    break
                supervisor.expects_children = False
                supervisor.allow(limits.verify_seconds or max(60, 10 * content["seconds"]))
            elif kind == "wrong":
                record.update({"status": "invalid", "verified": False, "message": content})
                break
            elif kind == "right":
                record["verified"] = True
            elif kind == "certified":
                _note_bound(record, content)
                break
            elif kind == "unverifiable":
                record["message"] = content
                break
            elif kind == "unwritten":
                raise OSError(*content)
            elif kind in ("error", "killed"):
                record["status"] = "error"
                record["message"] = f"{supervisor.output}\n{content}".strip()
                break
            elif record["status"] == "ok":
                record["message"] = verifier_stopped(kind)
                break
            else:
                record.update({"status": kind, "seconds": time.monotonic() - started})
                record["peak_memory_mb"] = round(supervisor.peak_mb, 2)
                break
    if request.k == OMEGA:
        record["params"] = {**record["params"], "k": record["metrics"].get("omega")}
    if record["status"] in ("timeout", "memory"):
        record.update({"value": None, "bound": None, "fingerprint": None, "metrics": {}})
    return Result(record, answer if record["status"] in ("ok", "invalid") else None)


def _note_bound(record: Record, certified: int | None) -> None:
    record["certified_bound"] = certified
    if record["bound"] is not None:
        record["bound_basis"] = "certificate" if certified == record["bound"] else "solver"


def verifier_stopped(limit: str) -> str:
    return f"the verifier reached its own limit ({limit})"


def _status(measured: _Measured, limits: Limits) -> str:
    """A run may cross a limit between two looks of the supervisor."""
    if measured["peak_memory_mb"] > (limits.memory_mb or math.inf):
        return "memory"
    return "timeout" if measured["seconds"] > (limits.seconds or math.inf) else "ok"


def _solve_and_verify(
    algorithm: Algorithm, graph: Graph, request: Request, method: Method, send: Send
) -> None:
    if not algorithm.outside:  # a fork must fault in its pages again, and a plug-in may compile
        with contextlib.suppress(Exception):
            solve_sample(algorithm, request, graph)
    prepared = algorithm.prepare(graph, request)
    for array in graph.csr:
        array[:: 4096 // array.itemsize].sum()
    process.release_free_memory()
    process.reset_peak()
    baseline = round(process.resident_megabytes([psutil.Process()]), 2)
    with progress.listening(lambda *state: send("progress", state)):
        timings: list[_Timing] = []
        peak, enough = 0.0, time.perf_counter() + method.repeat_for
        while not timings or (len(timings) < method.most_repeats and time.perf_counter() < enough):
            send("started", baseline)
            kernels, started = loaded_signatures(), time.perf_counter()
            answer = algorithm.solve(*prepared)
            seconds = time.perf_counter() - started
            send("timed", None)
            once = request.consumer or algorithm.outside or answer.metrics.get("interrupted")
            if loaded_signatures() == kernels or once:
                timings.append(_Timing(answer.seconds or seconds, answer.metrics))
                peak = peak or answer.peak_mb or max(process.peak_megabytes(), baseline)
            else:  # the clock included compiling
                process.reset_peak()
                baseline = round(process.resident_megabytes([psutil.Process()]), 2)
    fingerprint = _fingerprint(answer)
    if fingerprint != method.checked:
        measures = find_problem(algorithm.problem).measures_of(graph, answer)
        answer = replace(answer, metrics={**answer.metrics, **measures})
    kept = replace(answer, graph=None) if method.keep_answer else None
    send("answer", (_measured(answer, timings, fingerprint, peak), kept))
    if not method.verify or fingerprint == method.checked:
        return
    if answer.solution is None and not find_problem(algorithm.problem).is_count:
        send("unverifiable", NO_SOLUTION)
    else:
        with progress.listening(lambda _, *state: send("progress", ("verifying", *state))):
            _verify(algorithm.problem, answer.graph or graph, request, answer, send)


def _verify(problem: str, graph: Graph, request: Request, answer: Answer, send: Send) -> None:
    """The solution's verdict goes first, so that it stands if the bound's check is cut short."""
    fault = find_problem(problem).verify(graph, request, answer)
    if fault is None:
        send("right", None)
        fault = find_problem(problem).fault_of_bound(graph, request, answer)
    if fault is None:
        send("certified", answer.certificate.bound if answer.certificate else None)
    else:
        send("wrong", fault)


def _fingerprint(answer: Answer) -> str:
    content = hashlib.sha256(f"{int(answer.value):x} {answer.bound} {answer.minimal}".encode())
    for array in answer.solution or ():
        content.update(np.ascontiguousarray(array).data)
    if answer.certificate:
        for array in (*answer.certificate.sets, answer.certificate.weights):
            content.update(np.ascontiguousarray(array).data)
    return content.hexdigest()[:16]


def _measured(answer: Answer, timings: list[_Timing], fingerprint: str, peak: float) -> _Measured:
    seconds = [taken for taken, _ in timings]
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
        "timings": len(seconds),
        "metrics": metrics,
        "fingerprint": fingerprint,
        "peak_memory_mb": round(peak, 2),
    }
