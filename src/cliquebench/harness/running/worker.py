"""Executes a batch of runs, writing each record as its run ends."""

import logging
import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from cliquebench.base.files import read_json, write_json
from cliquebench.datasets.cache import read_cache
from cliquebench.graph.csr import Graph
from cliquebench.harness import events
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.records import Record, Run, read_record
from cliquebench.harness.running.measure import Method, measure, verifier_stopped
from cliquebench.harness.running.supervisor import KILLED
from cliquebench.harness.running.warming import warm_up
from cliquebench.harness.tasks import Batch, Task
from cliquebench.problems.lookup import find_problem, make_request
from cliquebench.registry import Algorithm, Request

log = logging.getLogger("cliquebench")


def _request_of(run: Run) -> tuple[Algorithm, Request]:
    return make_request(run.problem, run.variant, run.k or None, run.tau, run.seed, run.threads)


def load_kernels(runs: Iterable[Run]) -> None:
    for run in {(run.problem, run.variant): run for run in runs}.values():
        warm_up(*_request_of(run))


def run_batch(campaign: Campaign, path: Path, first_attempt: bool = False) -> None:
    """Does the unfinished runs of a batch, and writes their records.

    A first attempt may have less memory than the limit. If a run needs more, the job fails after
    its other runs, and the next attempt asks for more memory.
    """
    batch: Batch = read_json(path)
    postponed, job_id = 0, os.urandom(4).hex()
    tasks = [task for task in map(Task.of_json, batch["tasks"]) if not task.is_settled(campaign)]
    graph, timing = read_cache(Path(batch["cache"])), campaign.config["timing"]
    load_kernels(task.run for task in tasks)
    # A plug-in is timed only once in each process. Repeats profit from warm caches, so for fairness
    # the other algorithms of its batch are not repeated either.
    algorithms = (_request_of(task.run)[0] for task in tasks)
    has_plugin = any(each.is_users and not each.outside for each in algorithms)
    checked: dict[tuple[str, int], Record] = {}  # by k, where a problem has only one right answer
    for task in tasks:
        run, limits, known = task.run, task.limits, checked.get((task.run.problem, task.run.k))
        first = task.first_round(campaign) if run.repeat else None
        if not task.is_worth_a_round(first):
            events.emit(campaign.folder, "spared", likely=task.core_seconds / campaign.cores)
            continue
        events.emit(campaign.folder, "run", graph=graph.name, variant=run.variant, k=run.k)
        if first_attempt and batch["first_mb"] < (limits.memory_mb or 0):
            limits = replace(limits, memory_mb=batch["first_mb"])
        method = Method(
            limits,
            timing["repeat_for_seconds"],
            1 if has_plugin else timing["most_repeats"],
            verify=not known,
            checked=first.get("fingerprint") if first and _still_holds(campaign, first) else None,
        )
        record = _measure_unless_killed(campaign, graph, run, method)
        if limits != task.limits and _lacked_memory(record):
            postponed += 1
            continue
        if first and method.checked and record["fingerprint"] == method.checked:
            record["metrics"] = {**first["metrics"], **record["metrics"]}
            record.update({"verified": first["verified"], "message": first["message"]})
            record["certified_bound"] = first.get("certified_bound")
            record["bound_basis"] = first.get("bound_basis")
        elif known and record["status"] == "ok":
            _compare(record, known)
        elif record["verified"] and find_problem(run.problem).is_count:
            checked[run.problem, run.k] = record
        record.update({"repeat": run.repeat, "limits": task.limits.stored(), "heat": job_id})
        _store(campaign, task, record)
    if postponed:
        raise SystemExit(f"{postponed} runs need more memory, which the next attempt asks for")


def _still_holds(campaign: Campaign, record: Record) -> bool:
    """Tells whether a record is successful and current, so that its verification can be reused.

    A stale record may have been checked by another verifier.
    """
    return record["status"] == "ok" and not campaign.in_force.is_stale(record)


def _was_killed(record: Record) -> bool:
    return record["status"] == "error" and str(record["message"]).endswith(KILLED)


def _lacked_memory(record: Record) -> bool:
    return record["status"] == "memory" or record["message"] == verifier_stopped("memory")


def _measure_unless_killed(campaign: Campaign, graph: Graph, run: Run, method: Method) -> Record:
    """Measures a run, and tries once more if it was killed from outside.

    Such a kill says nothing about the algorithm.
    """
    algorithm, request = _request_of(run)
    given = algorithm, graph, request, method, campaign.in_force.source(run.problem, run.variant)
    record = measure(*given).record
    return measure(*given).record if _was_killed(record) else record


def _store(campaign: Campaign, task: Task, record: Record) -> None:
    run, path = task.run, campaign.folder.record(task.run.key)
    if _was_killed(record) and read_record(path):
        log.warning("%s on %s: %s. Its old record stays", run.variant, record["graph"], KILLED)
    else:
        write_json(path, record)
    likely = task.core_seconds / campaign.cores
    events.emit(campaign.folder, "record", status=record["status"], likely=likely)


def _compare(record: Record, known: Record) -> None:
    record["verified"] = record["value"] == known["value"]
    if not record["verified"]:
        record.update({"status": "invalid", "message": f"the verified answer is {known['value']}"})
