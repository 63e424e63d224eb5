"""Starts Snakemake for a campaign, shows its progress, and says how it ended."""

import os
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import typer

from cliquebench.base.files import stored_json, write_json
from cliquebench.base.sources import bundled
from cliquebench.base.units import format_megabytes, format_seconds
from cliquebench.cli.console import BAD_INPUT, FAILED, INTERRUPTED, say
from cliquebench.cli.watching import CampaignDisplay
from cliquebench.harness.campaign import Campaign, Folder
from cliquebench.harness.config import located, merged, read_yaml, resolve
from cliquebench.harness.events import EventReader
from cliquebench.harness.inventory import foresee_inventory
from cliquebench.harness.plan import Task, make_plan
from cliquebench.harness.plugins import anchored
from cliquebench.harness.process import die_with_parent, machine_megabytes
from cliquebench.harness.records import FAILURES, read_record
from cliquebench.harness.workflow import LOCK_HELD, lock, make_campaign

_NAMED = 8


def prepare(folder: Path, config_file: Path | None, flags: dict[str, Any]) -> Campaign:
    changes = read_yaml(config_file) if config_file else {}
    with located(config_file):
        if config_file:
            _anchor_paths(changes, resolve(changes), config_file.parent)
        given = {name: value for name, value in flags.items() if value}
        given["plugins"] = [*changes.get("plugins", ()), *given.get("plugins", ())]
        return make_campaign(merged(changes, given), Folder(folder), None)


def _anchor_paths(changes: dict[str, Any], checked: dict[str, Any], folder: Path) -> None:
    """A relative path in a config is first looked for beside it."""

    def beside(name: str) -> str:
        return str(folder / name) if os.path.exists(folder / name) else name  # noqa: PTH110

    changes.update({key: list(map(beside, checked[key])) for key in ("graphs", "plugins")})
    changes["mirror"] = checked["mirror"] and beside(checked["mirror"])
    changes["programs"] = {
        name: anchored(each, folder) for name, each in checked["programs"].items()
    }


def foretell(campaign: Campaign) -> None:
    known = stored_json(campaign.folder.work / "inventory.json") or {"graphs": {}}
    inventory = foresee_inventory(campaign, known["graphs"])
    tasks = make_plan(campaign, inventory).tasks
    pending = [task for task in tasks if not task.is_settled(campaign)]
    downloads = {name: item for name, item in inventory["graphs"].items() if "download" in item}
    worst = sum((task.limits.seconds or 0) * task.run.threads for task in pending)
    cores = campaign.config["cores"]
    print(f"Scale {campaign.config['scale']}, {len(campaign.exhibits())} exhibits.")
    print(f"Runs: {len(pending):,} to do, {len(tasks) - len(pending):,} done already.")
    print(f"Downloads: {len(downloads)}")
    for name, item in downloads.items():
        print(f"  {name} ({item['m']:,} edges): {item['download']}")
    if pending:
        memory = max(task.limits.memory_mb or 0 for task in pending)
        print(f"Memory: at most {format_megabytes(memory)} for one run.")
    print(
        f"Worst-case time, if every run reaches its limit: {format_seconds(worst / cores)} "
        f"on {cores} cores ({worst / 3600:,.1f} processor-hours)."
    )
    _name_missing(inventory)


def launch(
    campaign: Campaign, snakemake_args: list[str], show: Callable[[], None] = lambda: None
) -> None:
    folder = campaign.folder
    lock(folder)
    write_json(folder.work / "request.json", campaign.config)
    log = folder.results / "logs" / "snakemake.log"
    log.parent.mkdir(exist_ok=True)
    command = [
        *(sys.executable, "-m", "snakemake", "--snakefile", str(bundled("Snakefile"))),
        *("--configfile", str((folder.work / "request.json").resolve())),
        *("--resources", f"mem_mb={machine_megabytes():.0f}"),
        *("--cores", str(campaign.config["cores"]), "--keep-going", *snakemake_args),
    ]
    started, parent = time.time(), os.getpid()
    with log.open("w") as file, CampaignDisplay(EventReader(folder)) as display:
        snakemake = subprocess.Popen(
            command,
            cwd=folder.root,
            stdin=subprocess.DEVNULL,
            stdout=None if snakemake_args else file,  # who passes arguments wants to see it
            stderr=None if snakemake_args else file,
            env={**os.environ, LOCK_HELD: "1"},
            start_new_session=True,
            preexec_fn=lambda: die_with_parent(parent),
        )
        try:
            while snakemake.poll() is None:
                display.update()
                time.sleep(0.1)
        except KeyboardInterrupt:
            os.killpg(snakemake.pid, 9)  # all writes are atomic, so nothing needs a clean-up
            snakemake.wait()
            say("Interrupted. Finished runs are kept, and the same command goes on from here.")
            raise typer.Exit(INTERRUPTED) from None
        display.update()
    if snakemake.returncode:
        raise typer.Exit(_explain_failure(log, started))
    _conclude(campaign, display.finished, show)


def _explain_failure(log: Path, started: float) -> int:
    """Returns the exit code. A graph that cannot be read is bad input, and gets its one message."""
    causes = {
        path: text.splitlines()[-1]
        for path in sorted(log.parent.rglob("*.log"))
        if path != log
        and path.stat().st_mtime >= started - 1
        and (text := path.read_text().strip())
    }
    if (cause := causes.get(log.with_name("graphs.log"), "")).startswith("Error: "):
        say(cause)
        return BAD_INPUT
    say(f"Error: the workflow failed. Finished runs are kept. Its log is {log}.")
    for path, cause in causes.items():
        say(f"  {path}: {cause}")
    return FAILED


def _conclude(campaign: Campaign, done_now: int, show: Callable[[], None]) -> None:
    folder = campaign.folder
    plan, inventory = (
        stored_json(folder.work / "plan.json"),
        stored_json(folder.work / "inventory.json"),
    )
    if not plan or not inventory:  # Snakemake was asked for something else
        return
    show()
    keys = (Task.of_json(task).run.key for task in plan["tasks"])
    records = [record for key in keys if (record := read_record(folder.record(key)))]
    statuses = Counter(record["status"] for record in records)
    words = {"timeout": "over the time limit", "memory": "over the memory limit"}
    tally = ", ".join(f"{n:,} {words.get(status, status)}" for status, n in statuses.most_common())
    print(f"{done_now:,} runs done now, {len(records) - done_now:,} kept from before. {tally}")
    _name_missing(inventory)
    for name, item in inventory["graphs"].items():
        for note in item.get("notes", ()):
            say(f"Warning: {name}: {note}")
    for record in [record for record in records if record["status"] in FAILURES][:_NAMED]:
        cause = record["message"].splitlines()[-1]
        say(f"{record['status']}: {record['variant']} on {record['graph']}: {cause}")
    print(f"Report: {folder.results / 'index.html'}")
    if any(statuses[status] for status in FAILURES):
        raise typer.Exit(FAILED)


def _name_missing(inventory: dict[str, Any]) -> None:
    missing = {
        name: item["missing"]
        for name, item in inventory["graphs"].items()
        if "missing" in item and not item.get("beyond_scale")
    }
    if not missing:
        return
    print(f"{len(missing)} graphs cannot be had. Exhibits with none of their own use stand-ins.")
    for name, cause in list(missing.items())[:_NAMED]:
        print(f"  {name}: {cause}")
    if len(missing) > _NAMED:
        print(f"  and {len(missing) - _NAMED} more")
    print(
        "To get them, run again with a network and without --offline (or CLIQUEBENCH_OFFLINE),\n"
        "or put them as NAME.EXTENSION into datasets/ or a folder given as --mirror."
    )
