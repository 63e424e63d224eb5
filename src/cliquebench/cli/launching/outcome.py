"""Tells how a campaign ended."""

from collections import Counter
from collections.abc import Callable, Collection

import typer

from cliquebench.base.files import stored_json
from cliquebench.cli.console import FAILED, say
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.planning.shapes import Inventory
from cliquebench.harness.records import FAILURES, read_record
from cliquebench.harness.tasks import Task
from cliquebench.harness.validity import InForce, as_shown

_NAMED = 8


def conclude(
    campaign: Campaign, done_now: int, said: Collection[str], show: Callable[[], None]
) -> None:
    folder = campaign.folder
    plan, inventory = (
        stored_json(folder.work / "plan.json"),
        stored_json(folder.work / "inventory.json"),
    )
    if not plan or not inventory:  # Snakemake was asked for something else
        return
    for summary in (item.get("summary") for item in inventory["graphs"].values()):
        if summary and summary not in said:
            say(summary)
    show()
    in_force = InForce(folder)
    records = [
        as_shown(record, in_force.is_stale(record), task.limits)
        for task in map(Task.of_json, plan["tasks"])
        if (record := read_record(folder.record(task.run.key)))
    ]
    statuses = Counter(record["status"] for record in records)
    words = {"timeout": "over the time limit", "memory": "over the memory limit"}
    tally = ", ".join(f"{n:,} {words.get(status, status)}" for status, n in statuses.most_common())
    print(
        f"{done_now:,} runs done now, {max(len(records) - done_now, 0):,} kept from before. {tally}"
    )
    if stale := Counter(record["variant"] for record in records if record["stale"]):
        named = ", ".join(f"{n:,} of {variant}" for variant, n in stale.most_common(_NAMED))
        say(f"Warning: some records are stale, as their code has changed: {named}.")
        say("They were kept because they took long. Give --redo-stale to measure them anew.")
    name_missing(inventory)
    for name, item in inventory["graphs"].items():
        for note in item.get("notes", ()):
            say(f"Warning: {name}: {note}")
    for record in [record for record in records if record["status"] in FAILURES][:_NAMED]:
        cause = str(record["message"]).splitlines()[-1]
        say(f"{record['status']}: {record['variant']} on {record['graph']}: {cause}")
    print(f"Study: {folder.studies / campaign.study / 'index.html'}")
    print(f"Report: {folder.results / 'index.html'}")
    if any(statuses[status] for status in FAILURES):
        raise typer.Exit(FAILED)


def name_missing(inventory: Inventory) -> bool:
    missing = {
        name: item["missing"]
        for name, item in inventory["graphs"].items()
        if "missing" in item and not item.get("beyond_scale")
    }
    if not missing:
        return False
    print(
        f"{len(missing)} graphs are not available. "
        "An exhibit that has none of its own graphs runs on stand-ins."
    )
    for name, cause in list(missing.items())[:_NAMED]:
        print(f"  {name}: {cause}")
    if len(missing) > _NAMED:
        print(f"  and {len(missing) - _NAMED} more")
    print(
        "To get them, run again with a network and without --offline (or CLIQUEBENCH_OFFLINE),\n"
        "or put them as NAME.EXTENSION into datasets/ or a folder given as --mirror."
    )
    return True
