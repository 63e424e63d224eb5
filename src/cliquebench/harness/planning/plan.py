"""The second phase of planning: lists the runs of the grids, and puts missing runs in batches."""

import shutil
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import cast

from cliquebench.base.files import fingerprint, slug, write_json
from cliquebench.base.units import parse_seconds
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.needs import first_allowance_mb
from cliquebench.harness.planning.estimate import Costs
from cliquebench.harness.planning.grids import Grid, grids_of
from cliquebench.harness.planning.inventory import grid_id
from cliquebench.harness.planning.looks import looks_of
from cliquebench.harness.planning.shapes import (
    FORMAT,
    ExhibitPlan,
    Inventory,
    Item,
    Job,
    Part,
    PlannedGraph,
    Schedule,
)
from cliquebench.harness.tags import is_tagged, with_tag
from cliquebench.harness.tasks import Batch, Task


@dataclass(frozen=True)
class Plan:
    exhibits: list[ExhibitPlan]
    tasks: list[Task]


def _tasks(campaign: Campaign, grid: Grid, graph: str, facts: Item) -> Iterator[Task]:
    """Yields the tasks of a grid on one graph.

    If the grid is timed, further rounds follow, up to the number that the scale sets. Only the runs
    with the first seed get them.
    """
    limits, scale = campaign.limits(grid.paper, grid.settings), campaign.scale
    runs = list(grid.runs(graph, facts, campaign.cores))
    most = max((run.threads for run in runs), default=1)
    is_sweep = isinstance(grid.on(graph).get("threads"), list)
    tasks = [Task(run, graph, limits, run.threads if is_sweep else most) for run in runs]
    yield from tasks
    if grid.on(graph).get("timed"):
        budget = parse_seconds(scale["rounds_for"])
        once = set(map(with_tag, grid.on(graph).get("once", ())))
        for repeat in range(grid.on(graph).get("repeats", 1), scale["rounds"]):
            for task in tasks:
                if task.run.repeat == task.run.seed == 0 and task.run.variant not in once:
                    yield replace(task, run=replace(task.run, repeat=repeat), rounds_for=budget)


def make_plan(campaign: Campaign, inventory: Inventory) -> Plan:
    exhibits: list[ExhibitPlan] = []
    tasks: dict[str, Task] = {}
    for paper, exhibit in campaign.exhibits():
        graphs, runs = {}, {}
        for grid in grids_of(campaign, paper, exhibit):
            for part in inventory["casts"][grid_id(grid)]:
                name, item = part["graph"], inventory["graphs"][part["graph"]]
                graphs[name] = _planned_graph(part, item)
                for task in () if "missing" in item else _tasks(campaign, grid, name, item):
                    key = task.run.key
                    runs[name, key] = {"key": key, "graph": name, **task.run.fields}
                    tasks[key] = tasks[key].joined_with(task) if key in tasks else task
        exhibits.append(
            {
                "format": FORMAT,
                "paper": paper,
                "exhibit": exhibit,
                "study": campaign.study,
                "flags": _flags(campaign),
                "also": campaign.config["also"],
                "looks": looks_of(campaign, paper),
                "scale": campaign.config["scale"],
                "graphs": list(graphs.values()),
                "runs": list(runs.values()),
            }
        )
    for planned in exhibits:
        limits = {run["key"]: tasks[run["key"]].limits for run in planned["runs"]}
        planned["limits"] = {key: [each.seconds, each.memory_mb] for key, each in limits.items()}
    return Plan(exhibits, _regrouped([t for t in tasks.values() if not is_tagged(t.run.variant)]))


def _flags(campaign: Campaign) -> list[str]:
    config, columns = campaign.config, campaign.config["columns"]
    given = [
        *(("--plugin", file) for file in config["plugins"]),
        *(("--authors", f"{name}={path}") for name, path in config["authors"].items()),
        ("--mirror", config["mirror"]),
        ("--format", config["graph_format"]),
        ("--min-weight", None if config["min_weight"] is None else str(config["min_weight"])),
        ("--weight", None if config["weight"] is None else str(config["weight"])),
        ("--columns", ",".join(map(str, columns)) if isinstance(columns, list) else columns),
    ]
    return [word for flag, value in given if value for word in (flag, value)]


def _planned_graph(part: Part, item: Item) -> PlannedGraph:
    known = item.copy()
    known.pop("cache", None)
    known.pop("source", None)
    known.pop("summary", None)
    return cast(PlannedGraph, {**part, **known})


def _regrouped(tasks: list[Task]) -> list[Task]:
    """Returns the tasks with all rounds of each run in one group of interleaved runs.

    If two grids share a run, it goes into the group of the grid that times it.
    """
    group = {replace(task.run, repeat=0): task.heat for task in tasks if task.run.repeat}
    return [replace(task, heat=group.get(replace(task.run, repeat=0), task.heat)) for task in tasks]


def _batches_by_group(campaign: Campaign, tasks: list[Task]) -> list[list[list[Task]]]:
    """Returns a list of batches for each group of runs with one graph, problem and thread count.

    First rounds are cut into batches of the scale's size. The last batch also takes all later
    rounds, one round after the other, so that a busy period of the machine slows all algorithms
    alike.
    """
    groups, size = defaultdict(list), campaign.scale["batch_runs"]
    for task in sorted(tasks, key=lambda task: task.run.repeat):
        groups[task.graph, task.run.problem, task.heat].append(task)
    batched = []
    for group in groups.values():
        first = [task for task in group if task.rounds_for is None]
        batches = [first[i : i + size] for i in range(0, len(first), size)] or [[]]
        batches[-1] += [task for task in group if task.rounds_for is not None]
        batched.append(batches)
    return batched


def _write_batch(campaign: Campaign, tasks: list[Task], item: Item) -> tuple[str, Job]:
    """Writes the file of a batch, and returns the batch's name and what its job needs."""
    first, capacity = tasks[0], campaign.capacity
    name = f"{slug(first.graph.rpartition('/')[2])}-{fingerprint([t.run.key for t in tasks])}"
    limit = max(task.limits.memory_mb or 0 for task in tasks)
    allowance = first_allowance_mb(limit, item["m"])
    content: Batch = {
        "cache": item["cache"],
        "first_mb": allowance,
        "tasks": list(map(asdict, tasks)),
    }
    write_json(campaign.folder.work / "batches" / f"{name}.json", content)
    return name, {
        "problem": first.run.problem,
        "threads": max(task.run.threads for task in tasks),
        "mem_mb": [capacity.request_mb(each) for each in (allowance, limit)],
        "runtime": capacity.minutes((task.longest for task in tasks), item["m"]),
        "after": [],
    }


def with_likely_times(campaign: Campaign, tasks: list[Task], inventory: Inventory) -> list[Task]:
    """Returns the unfinished tasks, each with its estimated time."""
    pending = [task for task in tasks if not task.is_settled(campaign)]
    if not pending:
        return []
    costs, graphs = Costs(campaign.folder), inventory["graphs"]
    return [replace(task, likely=costs.of(task, graphs[task.graph]["m"])) for task in pending]


def write_plan(campaign: Campaign, inventory: Inventory) -> Schedule:
    """Stores the exhibits' plans and the batches, and returns what the workflow needs to know."""
    plan, folder = make_plan(campaign, inventory), campaign.folder
    for exhibit in plan.exhibits:
        write_json(folder.plan(exhibit["paper"], exhibit["exhibit"]), exhibit)
    shutil.rmtree(folder.work / "batches", ignore_errors=True)
    pending = with_likely_times(campaign, plan.tasks, inventory)
    batches: dict[str, Job] = {}
    for group in _batches_by_group(campaign, pending):
        item = inventory["graphs"][group[0][0].graph]
        written = dict(_write_batch(campaign, tasks, item) for tasks in group)
        if group[-1][-1].rounds_for is not None:
            *earlier, last = written
            written[last]["after"] = earlier
        batches |= written
    return {
        "made": time.time(),
        "tasks": list(map(asdict, plan.tasks)),
        "pending": len(pending),
        "likely": sum(task.core_seconds for task in pending) / campaign.cores,
        "batches": batches,
    }
