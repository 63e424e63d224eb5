"""The one function that runs an algorithm, for commands, Python and campaigns alike."""

import math
import time
from collections.abc import Iterator
from typing import NamedTuple

from cliquebench.base import progress
from cliquebench.base.system import pin_to
from cliquebench.graph.csr import Graph
from cliquebench.harness.records import Findings, Record, limit_passed, new_record, no_findings
from cliquebench.harness.running import messages as says
from cliquebench.harness.running.messages import Message
from cliquebench.harness.running.performing import Method, perform
from cliquebench.harness.running.pinning import own_cores
from cliquebench.harness.running.supervisor import Counted, Supervisor
from cliquebench.harness.validity import GRACE_SECONDS, source_of
from cliquebench.registry import OMEGA, Algorithm, Answer, Request

_WARM_UP_SECONDS = 60


class Measurement(NamedTuple):
    """What one supervised run leaves: its record, and perhaps the algorithm's answer."""

    record: Record
    answer: Answer | None  # if the method keeps it


def run(
    algorithm: Algorithm, graph: Graph, request: Request, method: Method
) -> tuple[Findings, Answer | None]:
    """Returns what the run showed, and its answer if the method keeps that.

    Call `warm_up` first, or compiling is repeated in every run's process.
    """
    found = no_findings()
    answer: Answer | None = None
    for message in (_supervise if method.supervised else perform)(
        algorithm, graph, request, method
    ):
        match message:
            case says.Pinned():
                found["pinned"] = True
            case says.Progress(activity, done, total):
                progress.report(activity, done, total)
            case says.Started(baseline):
                found["baseline_memory_mb"] = baseline
            case says.Answered(measured, answer):
                found.update(measured)  # type: ignore[typeddict-item]
                found["status"] = "ok"
                method.on_answer(measured)
            case says.Verified():
                found["verified"] = True
            case says.Certified(bound):
                found["certified_bound"] = bound
                if found["bound"] is not None:
                    found["bound_basis"] = "certificate" if bound == found["bound"] else "solver"
            case says.Rejected(witness):
                found.update({"status": "invalid", "verified": False, "message": witness})
            case says.Unverifiable(reason):
                found["message"] = reason
            case says.Stopped(limit) if found["status"] == "ok":
                found["message"] = verifier_stopped(limit)
            case says.Stopped(limit, seconds, peak):
                found.update({"status": limit, "seconds": seconds, "peak_memory_mb": peak})
            case says.Crashed(log):
                found.update({"status": "error", "message": log})
    return found, answer


def measure(
    algorithm: Algorithm, graph: Graph, request: Request, method: Method, source: str | None = None
) -> Measurement:
    """Runs the algorithm, and returns its record and perhaps its answer.

    A campaign passes the fingerprint of the code as `source`. Otherwise it is computed here.
    """
    record = new_record(algorithm, graph, request, method.limits, source or source_of(algorithm))
    found, answer = run(algorithm, graph, request, method)
    record.update(found)
    if request.k == OMEGA:
        record["params"] = {**record["params"], "k": record["metrics"].get("omega")}
    return Measurement(record, answer)


def verifier_stopped(limit: str) -> str:
    return f"the verifier reached its own limit ({limit})"


def _supervise(
    algorithm: Algorithm, graph: Graph, request: Request, method: Method
) -> Iterator[Message]:
    """Performs the run in a process and on cores of its own, and gives each phase its limit."""

    def task() -> Iterator[Message]:
        if pin_to(cores):
            yield says.Pinned()
        yield from perform(algorithm, graph, request, method)

    limits, started, sampled = method.limits, time.monotonic(), 0.0
    allowed = limits.seconds or math.inf
    with own_cores(request.threads) as cores, Supervisor(task, limits.memory_mb) as supervisor:
        if algorithm.is_users:
            supervisor.counted = Counted.CHILDREN if algorithm.outside else Counted.FAMILY
            supervisor.allow(min(allowed + _WARM_UP_SECONDS, 10 * allowed + 5))
        for message in supervisor.messages():
            match message:
                case says.Started():
                    started, supervisor.peak_mb = time.monotonic(), 0
                    supervisor.allow(allowed + GRACE_SECONDS)
                    if algorithm.anytime and method.keep_answer:
                        supervisor.pass_on_interrupt()
                case says.Timed():
                    sampled = round(supervisor.peak_mb, 2) if algorithm.is_users else 0
                    supervisor.counted = Counted.RUN
                    supervisor.allow(math.inf)
                case says.Answered(measured):
                    peak = measured["peak_memory_mb"] = max(measured["peak_memory_mb"], sampled)
                    if limit := limit_passed(
                        measured["seconds"], peak, limits
                    ):  # the supervisor only polls, and may have missed it
                        yield says.Stopped(limit, measured["seconds"], peak)
                        return
                    supervisor.allow(limits.verify_seconds or max(60, 10 * measured["seconds"]))
                case says.Stopped(limit):
                    taken = time.monotonic() - started
                    message = says.Stopped(limit, taken, round(supervisor.peak_mb, 2))
            yield message
