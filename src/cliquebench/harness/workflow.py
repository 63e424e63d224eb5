"""What the Snakefile calls.

Records, not the times of files, say what is done. So before Snakemake looks, `begin` removes the
inventory or the plan if they no longer hold, and the rules then redo just what depends on those.
"""

import fcntl
import os
import shlex
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import IO, Any

from cliquebench.base.errors import InputError
from cliquebench.base.files import fingerprint, stored_json, write_json
from cliquebench.base.sources import PACKAGE, bundled
from cliquebench.datasets.store import mirror_from_environment, offline_from_environment
from cliquebench.graph.threads import available_cores
from cliquebench.harness.campaign import Campaign, Folder
from cliquebench.harness.config import resolve
from cliquebench.harness.grids import check
from cliquebench.harness.inventory import is_current
from cliquebench.harness.plan import Task

STEP = f"OPENBLAS_NUM_THREADS=1 exec {shlex.quote(sys.executable)} -m cliquebench.cli.steps"
LOCK_HELD = "CLIQUEBENCH_LOCK_HELD"  # set by a command that starts Snakemake under its own lock

_locks: list[IO[str]] = []


def make_campaign(changes: Mapping[str, Any], folder: Folder, cores: int | None) -> Campaign:
    """The checked campaign, with the environment applied and every path made absolute."""
    config = resolve(changes)
    mirror = config["mirror"] or mirror_from_environment()
    config["mirror"] = str(Path(mirror).resolve()) if mirror else None
    if mirror and not Path(mirror).is_dir():
        raise InputError(f"{mirror}: the mirror is not a folder")
    config["offline"] = config["offline"] or offline_from_environment()
    config["cores"] = config["cores"] or cores or available_cores()
    campaign = Campaign(config, folder)
    names = (
        str(Path(name).resolve()) if campaign.store.kind_of(name) == "file" else name
        for name in config["graphs"]
    )
    config["graphs"] = list(dict.fromkeys(names))
    check(campaign)
    return campaign


def lock(folder: Folder) -> None:
    """Holds the folder until this process ends, however it ends. So nothing is ever unlocked."""
    folder.work.mkdir(parents=True, exist_ok=True)
    file = (folder.work / "lock").open("a")
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise InputError(
            f"another campaign is running in {folder.root.resolve()}. Wait for it, or use --dir."
        ) from None
    except OSError:  # a file system without locks
        pass
    _locks.append(file)


def begin(changes: Mapping[str, Any], cores: int | None, is_main_process: bool) -> Campaign:
    if not is_main_process:
        return Campaign.current()
    try:
        campaign = make_campaign(changes, Folder(), cores)
        if not os.environ.get(LOCK_HELD) and not _locks:
            lock(campaign.folder)
        _expire(campaign)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        raise SystemExit(2) from None
    return campaign


def _expire(campaign: Campaign) -> None:
    work = campaign.folder.work
    described = {"config": campaign.config, "code": _code_fingerprint()}
    if stored_json(work / "campaign.json") != described:
        write_json(work / "campaign.json", described)
        (work / "inventory.json").unlink(missing_ok=True)
    inventory, plan = stored_json(work / "inventory.json"), stored_json(work / "plan.json")
    if not inventory or not is_current(campaign, inventory):
        (work / "inventory.json").unlink(missing_ok=True)
        plan = None
    if not plan or not all(Task.of_json(task).is_settled(campaign) for task in plan["tasks"]):
        (work / "plan.json").unlink(missing_ok=True)


def _code_fingerprint() -> str:
    """Changes with any edit to the package or the published numbers, which redraws the report."""
    files = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.html"), *bundled("config").rglob("*.csv")]
    return fingerprint([path.read_text(encoding="utf-8") for path in sorted(files)])
