"""What a campaign would do and need, from the catalog's printed figures."""

from collections.abc import Iterator

from cliquebench.base.disk import free_bytes
from cliquebench.base.units import format_megabytes, format_seconds
from cliquebench.cli.launching.outcome import name_missing
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.planning.estimate import DRAWING_SECONDS, START_SECONDS
from cliquebench.harness.planning.inventory import foresee_inventory
from cliquebench.harness.planning.plan import make_plan, with_likely_times
from cliquebench.harness.planning.shapes import Inventory
from cliquebench.harness.records import Record, read_record
from cliquebench.harness.tasks import Task

# Bytes for each edge: of compressed text, of the cache with its labels, and of the spool of a file
# that lists both directions.
_DOWNLOAD, _CACHE, _SPOOL = 5, 9, 16
_RECORD = 4096


def print_estimate(campaign: Campaign) -> None:
    inventory = foresee_inventory(campaign, with_all=False)
    print(f"Scale {campaign.config['scale']}, {len(campaign.exhibits())} exhibits.")
    print(*_needs(campaign, inventory, listed=True), sep="\n")
    if name_missing(inventory):
        whole = _needs(campaign, foresee_inventory(campaign, with_all=True), listed=False)
        print("With those too:", *whole, sep="\n  ")


def _size(size: float) -> str:
    return format_megabytes(size / 2**20)


def _kept(campaign: Campaign, tasks: list[Task], pending: list[Task]) -> Iterator[Record]:
    runs = {task.run for task in tasks} - {task.run for task in pending}
    return filter(None, (read_record(campaign.folder.record(run.key)) for run in runs))


def _needs(campaign: Campaign, inventory: Inventory, listed: bool) -> list[str]:
    tasks, graphs = make_plan(campaign, inventory).tasks, inventory["graphs"]
    pending = with_likely_times(campaign, tasks, inventory)
    runs, to_do = (sum(task.rounds_for is None for task in some) for some in (tasks, pending))
    downloads = {name: item for name, item in graphs.items() if "download" in item}
    fetched = _DOWNLOAD * sum(item["m"] for item in downloads.values())
    uncached = [item["m"] for item in graphs.values() if "m" in item and "cache" not in item]
    disk = fetched + _CACHE * sum(uncached) + _SPOOL * max(uncached, default=0)
    disk += _RECORD * len(pending)
    free = free_bytes(campaign.folder.root)
    room = f"only {_size(free)}" if disk > free else _size(free)
    lines = [
        f"Runs: {to_do:,} to do, {runs - to_do:,} done already.",
        f"Further rounds, to time the short ones: at most {len(pending) - to_do:,}.",
        f"Downloads: {len(downloads)}, about {_size(fetched)}" if downloads else "Downloads: 0",
        *(f"  {n} ({g['m']:,} edges): {g['download']}" for n, g in downloads.items() if listed),
        f"Disk: up to about {_size(disk)}, and {room} are free.",
    ]
    if stale := sum(map(campaign.in_force.is_stale, _kept(campaign, tasks, pending))):
        lines.insert(1, f"Stale records that are kept, unless you give --redo-stale: {stale:,}.")
    if pending:
        limit = max(task.limits.memory_mb or 0 for task in pending)
        name = max((task.graph for task in pending), key=lambda name: graphs[name]["m"])
        size = _CACHE * graphs[name]["m"]
        largest = f" The largest graph, {name}, takes about {_size(size)} of that." if size else ""
        lines.append(f"Memory: at most {format_megabytes(limit)} for one run.{largest}")
    worst = sum((task.longest.seconds or 0) * task.run.threads for task in pending)
    cores = campaign.cores
    here = "" if campaign.on_slurm else f", or {format_seconds(worst / cores)} on {cores} cores"
    likely = sum(task.core_seconds for task in pending)
    likely += DRAWING_SECONDS * len(campaign.exhibits())
    if campaign.on_slurm:
        lines.append(f"Likely time: about {likely / 3600:,.1f} processor-hours.")
    else:
        whole = format_seconds(START_SECONDS + likely / cores)
        lines.append(f"Likely time: about {whole}, without downloads and the first compiling.")
    return [
        *lines,
        f"Worst-case time, if every run reaches its limit: {worst / 3600:,.1f} processor-hours"
        f"{here}.",
    ]
