"""Phase two: from the grids and the graphs at hand to runs, and from missing runs to batches."""

import shutil
import time
from collections import defaultdict
from dataclasses import asdict, dataclass
from typing import Any

from cliquebench.base.files import fingerprint, slug, write_json
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.grids import grids_of
from cliquebench.harness.inventory import Inventory, grid_id
from cliquebench.harness.needs import first_allowance_mb
from cliquebench.harness.records import Limits, Run, is_settled, read_record
from cliquebench.problems.lookup import find_algorithm

FORMAT = 1


@dataclass(frozen=True)
class Task:
    run: Run
    graph: str
    limits: Limits

    @classmethod
    def of_json(cls, fields: dict[str, Any]) -> "Task":
        return cls(Run(**fields["run"]), fields["graph"], Limits(**fields["limits"]))

    def is_settled(self, campaign: Campaign) -> bool:
        source = find_algorithm(self.run.problem, self.run.variant.partition(":")[0]).source
        record = read_record(campaign.folder.record(self.run.key))
        return is_settled(record, self.limits, source, campaign.redo_stale_under)


@dataclass(frozen=True)
class Plan:
    exhibits: list[dict[str, Any]]  # as stored in results/plans/
    tasks: list[Task]


def make_plan(campaign: Campaign, inventory: Inventory) -> Plan:
    exhibits, tasks = [], dict[str, Task]()
    for paper, exhibit in campaign.exhibits():
        graphs, runs = {}, {}
        for grid in grids_of(campaign, paper, exhibit):
            limits = campaign.limits(paper, grid.settings)
            for part in inventory["casts"][grid_id(grid)]:
                name, item = part["graph"], inventory["graphs"][part["graph"]]
                graphs[name] = {
                    **part,
                    **{k: item[k] for k in item if k not in ("cache", "source")},
                }
                for run in (
                    () if "missing" in item else grid.runs(name, item, campaign.config["cores"])
                ):
                    runs[name, run.key] = {"key": run.key, "graph": name, **asdict(run)}
                    known = tasks.get(run.key)  # papers may share a run: the longer limit holds
                    if not known or (limits.seconds or 0) > (known.limits.seconds or 0):
                        tasks[run.key] = Task(run, name, limits)
        exhibits.append(
            {
                "format": FORMAT,
                "paper": paper,
                "exhibit": exhibit,
                "scale": campaign.config["scale"],
                "graphs": list(graphs.values()),
                "runs": list(runs.values()),
            }
        )
    return Plan(exhibits, list(tasks.values()))


def batches_of(campaign: Campaign, tasks: list[Task]) -> list[list[Task]]:
    """Runs on one graph with one thread count, no more of them than the scale allows."""
    groups, repeated = defaultdict(list), any(task.run.repeat for task in tasks)
    for task in tasks:  # repeats must stay interleaved, whatever their threads
        groups[task.graph, task.run.problem, 0 if repeated else task.run.threads].append(task)
    size = campaign.scale["batch_runs"]
    return [group[i : i + size] for group in groups.values() for i in range(0, len(group), size)]


def write_plan(campaign: Campaign, inventory: Inventory) -> dict[str, Any]:
    """Stores the exhibits' plans and the batches, and returns what the workflow needs to know."""
    plan, folder = make_plan(campaign, inventory), campaign.folder
    for exhibit in plan.exhibits:
        write_json(folder.plan(exhibit["paper"], exhibit["exhibit"]), exhibit)
    shutil.rmtree(folder.work / "batches", ignore_errors=True)
    pending = [task for task in plan.tasks if not task.is_settled(campaign)]
    batches = {}
    for tasks in batches_of(campaign, pending):
        first, item = tasks[0], inventory["graphs"][tasks[0].graph]
        name = f"{slug(first.graph.rpartition('/')[2])}-{fingerprint([t.run.key for t in tasks])}"
        limit = max(task.limits.memory_mb or 0 for task in tasks)
        allowance = first_allowance_mb(limit, item["m"])
        content = {"cache": item["cache"], "first_mb": allowance, "tasks": list(map(asdict, tasks))}
        write_json(folder.work / "batches" / f"{name}.json", content)
        batches[name] = {
            "problem": first.run.problem,
            "threads": max(task.run.threads for task in tasks),
            "mem_mb": [campaign.capacity.request_mb(each) for each in (allowance, limit)],
            "runtime": campaign.capacity.minutes((task.limits for task in tasks), item["m"]),
        }
    return {
        "made": time.time(),  # Snakemake would not act on a plan with the checksum of the last one
        "tasks": list(map(asdict, plan.tasks)),
        "pending": len(pending),
        "batches": batches,
    }
