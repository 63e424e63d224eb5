"""What the Snakefile calls.

Records, not the times of files, say what is done. So before Snakemake looks, `begin` removes the
inventory or the plan if they no longer hold, and the rules then redo just what depends on those.
"""

import fcntl
import os
import shlex
import sys
from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from typing import IO, Any

from cliquebench.base.errors import InputError, file_error
from cliquebench.base.files import fingerprint, stored_json, write_json
from cliquebench.base.sources import PACKAGE, bundled
from cliquebench.datasets.store import FILE, PIPE, mirror_from_environment, offline_from_environment
from cliquebench.formats.archive import is_data
from cliquebench.graph.threads import available_cores
from cliquebench.harness.campaign import Campaign, Folder
from cliquebench.harness.config import at, resolve
from cliquebench.harness.grids import check
from cliquebench.harness.inventory import is_current
from cliquebench.harness.plan import Task
from cliquebench.harness.plugins import anchored, load_extensions

STEP = f"OPENBLAS_NUM_THREADS=1 exec {shlex.quote(sys.executable)} -m cliquebench.cli.steps"
LOCK_HELD = "CLIQUEBENCH_LOCK_HELD"  # set by a command that starts Snakemake under its own lock

_locks: list[IO[str]] = []


def make_campaign(changes: Mapping[str, Any], folder: Folder, cores: int | None) -> Campaign:
    """The checked campaign, with the environment applied and every path made absolute."""
    config = deepcopy(resolve(changes))
    mirror = config["mirror"] or mirror_from_environment()
    config["mirror"] = str(Path(mirror).resolve()) if mirror else None
    if mirror and not Path(mirror).is_dir():
        raise InputError(f"{mirror}: the mirror is not a folder")
    config["offline"] = config["offline"] or offline_from_environment()
    config["cores"] = config["cores"] or cores or available_cores()
    campaign = Campaign(config, folder)
    for paper in config["papers"].values():  # jobs run in the campaign's folder, not in this one
        for grid in (paper, *paper["grids"].values()):
            files = [name for name in grid.get("graphs", ()) if os.path.isfile(name)]  # noqa: PTH113
            if files:
                grid["graphs"] = [
                    str(Path(n).absolute()) if n in files else n for n in grid["graphs"]
                ]
    config["graphs"] = list(
        dict.fromkeys(name for given in config["graphs"] for name in _graphs_of(campaign, given))
    )
    use_extensions(config)
    check(campaign)
    return campaign


def use_extensions(config: dict[str, Any]) -> None:
    """Registers the config's plug-ins and programs, and makes their paths absolute."""
    load_extensions(config["plugins"], {})
    config["plugins"] = [str(Path(file).resolve()) for file in config["plugins"]]
    config["programs"] = {name: anchored(each, Path()) for name, each in config["programs"].items()}
    for name, declaration in config["programs"].items():
        with at("programs", name):
            load_extensions([], {name: declaration})


def _graphs_of(campaign: Campaign, name: str) -> list[str]:
    """A folder stands for the files in it."""
    if os.path.isdir(name) and name not in campaign.store.catalog:  # noqa: PTH112
        files = [
            path for path in sorted(Path(name).iterdir()) if path.is_file() and is_data(path.name)
        ]
        if not files:
            raise file_error(name, None, "the folder holds no files")
        return [str(path.absolute()) for path in files]
    kind = campaign.store.kind_of(name)
    if kind == PIPE:
        raise file_error(name, None, "a campaign reads its graphs again later, so it needs a file")
    return [os.path.abspath(name) if kind == FILE else name]  # noqa: PTH100 - a link keeps its name


def lock(folder: Folder) -> IO[str]:
    """Holds the folder until the file is closed or this process ends, however it ends."""
    folder.work.mkdir(parents=True, exist_ok=True)
    file = (folder.work / "lock").open("a")
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        file.close()
        raise InputError(
            f"another campaign is running in {folder.root.resolve()}. Wait for it, or use --dir."
        ) from None
    except OSError:  # a file system without locks
        pass
    _locks.append(file)
    return file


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
