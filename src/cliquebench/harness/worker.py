"""Executes a batch of runs, writing each record as its run ends."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from cliquebench.base.files import read_json, write_json
from cliquebench.datasets.cache import read_cache
from cliquebench.harness import events
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.measure import Method, measure, warm_up
from cliquebench.harness.plan import Task
from cliquebench.harness.records import Record, Run
from cliquebench.problems.lookup import find_problem, make_request
from cliquebench.registry import Algorithm, Request


def _request_of(run: Run) -> tuple[Algorithm, Request]:
    return make_request(run.problem, run.variant, run.k or None, run.tau, run.seed, run.threads)


def load_kernels(runs: Iterable[Run]) -> None:
    for run in {(run.problem, run.variant): run for run in runs}.values():
        warm_up(*_request_of(run))


def run_batch(campaign: Campaign, path: Path) -> None:
    batch = read_json(path)
    tasks = [task for task in map(Task.of_json, batch["tasks"]) if not task.is_settled(campaign)]
    graph, timing = read_cache(Path(batch["cache"])), campaign.config["timing"]
    load_kernels(task.run for task in tasks)
    checked: dict[int, Record] = {}  # by k, where a problem has only one right answer
    for task in tasks:
        run = task.run
        events.emit(campaign.folder, "run", graph=graph.name, variant=run.variant, k=run.k)
        method = Method(task.limits, timing["repeat_for_seconds"], timing["most_repeats"])
        known = checked.get(run.k)
        algorithm, request = _request_of(run)
        record, _ = measure(algorithm, graph, request, replace(method, verify=not known))
        if known and record["status"] == "ok":
            _compare(record, known)
        elif record["verified"] and find_problem(run.problem).one_answer:
            checked[run.k] = record
        write_json(campaign.folder.record(run.key), {**record, "repeat": run.repeat})
        events.emit(campaign.folder, "record", status=record["status"])


def _compare(record: Record, known: Record) -> None:
    record["verified"] = record["value"] == known["value"]
    if not record["verified"]:
        record.update(status="invalid", message=f"the verified answer is {known['value']}")
