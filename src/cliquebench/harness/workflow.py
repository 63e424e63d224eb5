"""What the Snakefile calls.

Records, not the times of files, say what is done. So before Snakemake looks, `begin` removes the
inventory or the plan if they no longer hold, and the rules then redo just what depends on those.
"""

import logging
import math
import os
import shlex
import shutil
import sys
from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from typing import Any

from cliquebench.base.errors import InputError, cause_of, file_error, warn_once
from cliquebench.base.files import fingerprint, read_json, remove_drafts, stored_json, write_json
from cliquebench.base.fingerprints import of_files
from cliquebench.base.processors import timing_cores
from cliquebench.base.schema import Config
from cliquebench.base.sources import PACKAGE, bundled
from cliquebench.base.specs import variants_of
from cliquebench.base.system import die_with_parent
from cliquebench.datasets.store import FILE, PIPE, mirror_from_environment, offline_from_environment
from cliquebench.formats.archive import is_data
from cliquebench.harness import events, slurm
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.config import OWN_PAPERS, at, merged, read_yaml, resolve
from cliquebench.harness.extensions.authors_programs import checked_path, load_authors
from cliquebench.harness.extensions.declared import add_program, anchored
from cliquebench.harness.extensions.plugins import load_plugins
from cliquebench.harness.folder import Folder
from cliquebench.harness.locks import join_campaign, lock
from cliquebench.harness.own_papers import file_in, files_of, with_own_papers
from cliquebench.harness.planning.grids import check, warn_of_passed_over, warn_of_unused_authors
from cliquebench.harness.planning.inventory import costly_facts, is_current
from cliquebench.harness.planning.looks import looks_of
from cliquebench.harness.process import STARTED_BY
from cliquebench.harness.records import Run
from cliquebench.harness.studies.replacing import staged
from cliquebench.harness.studies.study import Study, adopt_old_plans
from cliquebench.harness.tags import is_tagged, keep_under
from cliquebench.harness.tasks import Task

LOCK_HELD = "CLIQUEBENCH_LOCK_HELD"  # the process id of a command that holds the folder's lock

log = logging.getLogger("cliquebench")
_COMPILING_MB = 1024
_own_lock: list[object] = []  # Snakemake may read the Snakefile more than once


def make_campaign(changes: Mapping[str, Any], folder: Folder, cores: int | None) -> Campaign:
    """Returns a checked campaign, with environment variables applied and all paths absolute."""
    config = deepcopy(resolve(with_own_papers(changes)))
    mirror = config["mirror"] or mirror_from_environment()
    config["mirror"] = str(Path(mirror).resolve()) if mirror else None
    if mirror and not Path(mirror).is_dir():
        raise InputError(f"{mirror}: the mirror is not a folder")
    config["offline"] = config["offline"] or offline_from_environment()
    if config["slurm"]["enabled"]:
        slurm.check_folder(folder.root)
        with at("slurm"):
            config["slurm"] = slurm.fitted_to_partition(config["slurm"])
        config["cores"] = min(filter(None, (config["cores"], config["slurm"]["max_threads"])))
    else:
        config["cores"] = _fair_cores(config["cores"], cores)
    campaign = Campaign(config, folder)
    for paper in config["papers"].values():  # jobs run in the campaign's folder, not in this one
        for holder in (paper, *paper["grids"].values()):
            if "graphs" in holder:
                holder["graphs"] = [file_in(Path.cwd(), name) for name in holder["graphs"]]
    config["graphs"] = list(
        dict.fromkeys(name for given in config["graphs"] for name in _graphs_of(campaign, given))
    )
    config["also"] = [each for spec in config["also"] for each in variants_of(spec)]
    if config["tag"] and not campaign.comparison:
        raise InputError("a tag belongs to a comparison: give --tag to `cliquebench compare`")
    if config["figures"]["style"]:
        config["figures"]["style"] = file_in(Path.cwd(), config["figures"]["style"])
    for own in OWN_PAPERS.values():
        config["plugins"] += own.declared["plugins"]
    use_extensions(config)
    check(campaign)
    _looks(campaign)  # a faulty style is reported before anything runs
    _spare_inputs(campaign)
    return campaign


def _looks(campaign: Campaign) -> list[object]:
    return [looks_of(campaign, paper) for paper in campaign.papers()]


def _fair_cores(asked: int | None, of_snakemake: int | None) -> int:
    """Returns how many cores the campaign uses, which is at most the fast physical ones.

    Timed runs must not share a physical core.
    """
    fair = timing_cores()
    if asked and asked > fair:
        text = "the campaign uses %d cores and not %d, as only so many fast physical ones are free"
        warn_once(text % (fair, asked))
    return min(asked or of_snakemake or fair, fair)


def _spare_inputs(campaign: Campaign) -> None:
    results = campaign.folder.results
    written = [results / name for name in ("runs.csv", "scorecard.csv", "index.html")]
    for paper, exhibit in campaign.exhibits():
        for place in (results, campaign.folder.studies / campaign.study):
            written += place.glob(f"{paper}/{exhibit}.*")
    places = {path.resolve() for path in written}
    for name in filter(os.path.isfile, campaign.config["graphs"]):
        if Path(name).resolve() in places:
            raise file_error(name, None, "the campaign would replace this graph. Use --dir.")


def use_extensions(config: Config) -> None:
    """Registers the config's plug-ins and programs, and makes their paths absolute."""
    load_plugins(config["plugins"])
    config["plugins"] = list(dict.fromkeys(str(Path(file).resolve()) for file in config["plugins"]))
    config["programs"] = {name: anchored(each, Path()) for name, each in config["programs"].items()}
    for name, declaration in config["programs"].items():
        with at("programs", name):
            add_program(name, declaration)
    for name, path in config["authors"].items():
        with at("authors", name):
            config["authors"][name] = checked_path(name, path)
    load_authors(config["authors"])


def _graphs_of(campaign: Campaign, name: str) -> list[str]:
    """Returns the graphs that a name stands for. A folder stands for the data files in it."""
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


def begin(changes: Mapping[str, Any], workflow: Any) -> Campaign:
    """Returns the campaign for the Snakefile, and prepares its folder if this is the main process.

    `workflow` is Snakemake's object. Its resources show whether the Slurm profile is in use.
    """
    if not workflow.is_main_process:
        return Campaign.current()
    if command := os.environ.get(LOCK_HELD):
        join_campaign(Folder())
        die_with_parent(int(command))
    resources = workflow.resource_settings
    if "slurm" in resources.resources:
        changes = merged(changes, {"slurm": {"enabled": True}})
    try:
        for file in filter(lambda file: file.suffix != ".json", workflow.overwrite_configfiles):
            # Snakemake has read it too, but has turned arguments such as 010 into numbers.
            changes = merged(changes, {"programs": read_yaml(file).get("programs", {})})
        campaign = make_campaign(changes, Folder(), resources.cores)
        if command:
            events.pass_on_warnings()
        elif not _own_lock:
            warn_of_unused_authors(campaign)
            warn_of_passed_over(campaign)
            _own_lock.append(lock(campaign.folder))
        prepare_folder(campaign)
    except (InputError, OSError) as error:
        print(f"Error: {cause_of(error) if isinstance(error, OSError) else error}", file=sys.stderr)
        raise SystemExit(2) from None
    return campaign


def prepare_folder(campaign: Campaign) -> None:
    """Clears up after earlier campaigns, and removes the work files that are out of date.

    Call it before the first step, while holding the folder's lock.
    """
    _clear_up(campaign)
    adopt_old_plans(campaign.folder)
    if not os.environ.get(LOCK_HELD):  # otherwise our command has just written this file
        campaign.folder.command.unlink(missing_ok=True)
    drawing = [of_files(files_of(campaign.config["own_papers"])), fingerprint(_looks(campaign))]
    _expire(campaign, [_code_fingerprint(), campaign.in_force.note(), *drawing])


def _clear_up(campaign: Campaign) -> None:
    """Removes the half-written files of a killed campaign, and cancels its Slurm jobs."""
    folder = campaign.folder
    before = stored_json(folder.work / "campaign.json") or {"config": {}}
    used_slurm = before["config"].get("slurm", {}).get("enabled") and shutil.which("squeue")
    if used_slurm and (jobs := slurm.cancel_jobs(folder.root)):
        log.warning("cancelled %d Slurm jobs of an earlier campaign in this folder", jobs)
    for place in (folder.results, *folder.results.iterdir(), campaign.store.folder / "cache"):
        remove_drafts(place)


def _expire(campaign: Campaign, code: list[str]) -> None:
    folder, work = campaign.folder, campaign.folder.work
    described = {"config": campaign.config, "code": code}
    inventory, plan = stored_json(work / "inventory.json"), stored_json(work / "plan.json")
    study = Study(folder.studies / campaign.study)
    changed = stored_json(work / "campaign.json") != described
    if changed or not inventory or not is_current(campaign, inventory):
        for name in ("plan.json", "inventory.json", "graphs.json"):
            (work / name).unlink(missing_ok=True)
    elif not (
        plan
        and not staged(folder, study.name).files
        and all(_shows_latest_plan(folder, study, exhibit) for exhibit in campaign.exhibits())
        and all(Task.of_json(task).is_settled(campaign) for task in plan["tasks"])
    ):
        (work / "plan.json").unlink(missing_ok=True)
    if changed:
        write_json(work / "campaign.json", described)


def _shows_latest_plan(folder: Folder, study: Study, exhibit: tuple[str, str]) -> bool:
    """Tells whether the study has the exhibit as last planned, which a kill can prevent."""
    plan, snapshot = stored_json(folder.plan(*exhibit)), stored_json(study.file(*exhibit))
    return bool(plan) and isinstance(snapshot, dict) and snapshot.get("plan") == plan


def step_command(campaign: Campaign, deployment: Any) -> str:
    """Returns the shell command with which a rule starts a step.

    Under conda, the rule's own Python sees this package through a link, and so sees none of the
    packages that are installed beside it.
    """
    python, path = shlex.quote(sys.executable), ""
    if any(method.name == "CONDA" for method in deployment.deployment_method):
        link = campaign.folder.work.absolute() / "package" / PACKAGE.name
        if link.resolve() != PACKAGE:
            link.parent.mkdir(exist_ok=True)
            link.unlink(missing_ok=True)
            link.symlink_to(PACKAGE)
        python, path = "python", f"PYTHONPATH={shlex.quote(str(link.parent))} "
    settings = f"{path}OPENBLAS_NUM_THREADS=1 {STARTED_BY}=$PPID"
    return f"{settings} exec {python} -P -m cliquebench.cli.steps"


def keep_tagged(campaign: Campaign) -> None:
    if (tag := campaign.config["tag"]) and campaign.comparison:
        threads = min(campaign.comparison.threads or 1, campaign.cores)
        plans = (read_json(campaign.folder.plan(*exhibit)) for exhibit in campaign.exhibits())
        for run in {run["key"]: run for plan in plans for run in plan["runs"]}.values():
            if not is_tagged(run["variant"]):
                fields = {name: run[name] for name in run.keys() - {"key", "graph"}}
                keep_under(campaign, tag, Run(**fields), threads)


def threads_to_claim(campaign: Campaign, threads: int, of_snakemake: int | None) -> int:
    """Returns how many threads a job must claim from Snakemake.

    Snakemake counts logical processors, so a job claims all those of its physical cores.
    """
    each = 1 if campaign.on_slurm else math.ceil((of_snakemake or 1) / campaign.cores)
    return threads * each


def job_settings(campaign: Campaign) -> dict[str, str]:
    """Returns the resources that tell Slurm where a job goes, such as its partition and account."""
    given = campaign.config["slurm"]
    settings = {
        "slurm_partition": given["partition"],
        "slurm_account": given["account"],
        "constraint": given["constraint"],
        "qos": given["qos"],
        "slurm_extra": shlex.join(given["extra"]),
    }
    return {name: str(value) for name, value in settings.items() if value and campaign.on_slurm}


def needs_of_facts(campaign: Campaign, at_hand: Path) -> dict[str, int]:
    inventory = stored_json(at_hand)
    wanted = costly_facts(campaign, inventory) if inventory else {}
    limits = [each for facts in wanted.values() for each in facts.values()]
    edges = [inventory["graphs"][name]["m"] for name in wanted]
    largest = _COMPILING_MB + 16 * max(edges, default=0) / 2**20
    memory_mb = max([largest, *(each.memory_mb or 0 for each in limits)])
    capacity = campaign.capacity
    return {
        "mem_mb": capacity.request_mb(memory_mb),
        "runtime": capacity.minutes(limits, 10 * sum(edges)),
    }


def needs_of_compiling(campaign: Campaign) -> dict[str, int]:
    capacity = campaign.capacity
    return {"mem_mb": capacity.request_mb(_COMPILING_MB), "runtime": capacity.minutes([], 0)}


def _code_fingerprint() -> str:
    """Returns a fingerprint of the whole package and of the published numbers.

    When it changes, the report is drawn again.
    """
    templates, numbers = PACKAGE.glob("report/pages/templates/*"), bundled("config").rglob("*.csv")
    return of_files([*PACKAGE.rglob("*.py"), *templates, *numbers])
