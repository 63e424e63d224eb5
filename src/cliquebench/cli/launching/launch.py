"""Starts Snakemake for a campaign, shows its progress, and says how it ended."""

import contextlib
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import typer

from cliquebench.base.files import write_json
from cliquebench.base.schema import Config
from cliquebench.base.sources import bundled
from cliquebench.cli.console import INTERRUPTED, say
from cliquebench.cli.launching.failure import explain_failure
from cliquebench.cli.launching.outcome import conclude
from cliquebench.cli.launching.watching import CampaignDisplay
from cliquebench.cli.surroundings import settle_caches
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.config import located, merged, read_yaml, resolve
from cliquebench.harness.events import EventReader
from cliquebench.harness.extensions.declared import anchored
from cliquebench.harness.folder import Folder
from cliquebench.harness.locks import lock
from cliquebench.harness.own_papers import with_own_papers
from cliquebench.harness.process import machine_megabytes
from cliquebench.harness.slurm import cancel_jobs
from cliquebench.harness.workflow import LOCK_HELD, make_campaign


def prepare(folder: Path, config_file: Path | None, flags: Mapping[str, Any]) -> Campaign:
    settle_caches()
    changes = read_yaml(config_file) if config_file else {}
    with located(config_file):
        flags = with_own_papers({name: value for name, value in flags.items() if value is not None})
        if config_file:
            changes = with_own_papers(changes, config_file.parent)
            _anchor_paths(changes, resolve(changes), config_file.parent)
        given = {name: value for name, value in flags.items() if value or isinstance(value, float)}
        for added in ("plugins", "own_papers"):
            given[added] = [*changes.get(added, ()), *flags.get(added, ())]
        return make_campaign(merged(changes, given), Folder(folder), None)


def _anchor_paths(changes: dict[str, Any], checked: Config, folder: Path) -> None:
    """Rewrites each relative path in a config to point beside the config, if the file is there."""

    def beside(name: str) -> str:
        return str(folder / name) if os.path.exists(folder / name) else name  # noqa: PTH110

    changes["graphs"] = list(map(beside, checked["graphs"]))
    changes["plugins"] = list(map(beside, checked["plugins"]))
    if style := checked["figures"]["style"]:
        changes["figures"] = {**checked["figures"], "style": beside(style)}
    changes["mirror"] = checked["mirror"] and beside(checked["mirror"])
    changes["authors"] = {name: beside(path) for name, path in checked["authors"].items()}
    changes["programs"] = {
        name: anchored(each, folder) for name, each in checked["programs"].items()
    }


def _command(campaign: Campaign) -> list[str]:
    request = campaign.folder.work / "request.json"
    write_json(request, campaign.config)
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(bundled("Snakefile"))]
    command += ["--configfile", str(request.resolve())]
    command += ["--workflow-profile", str(bundled("profiles/default/config.yaml"))]
    if campaign.on_slurm:
        return [*command, "--profile", str(bundled("workflow/profiles/slurm"))]
    memory, cores = f"mem_mb={machine_megabytes():.0f}", str(campaign.cores)
    return [*command, "--resources", memory, "--cores", cores, "--keep-going"]


def _environment() -> dict[str, str]:
    """Returns the environment variables for Snakemake.

    They keep Python from importing from the working folder, and leave out the user's own Snakemake
    profile.
    """
    settings = {"PYTHONSAFEPATH": "1", "PYTHONIOENCODING": "utf-8:replace"}
    kept = {name: value for name, value in os.environ.items() if name != "SNAKEMAKE_PROFILE"}
    return {**kept, **settings, LOCK_HELD: str(os.getpid())}


def launch(
    campaign: Campaign, snakemake_args: list[str], show: Callable[[], None] = lambda: None
) -> None:
    folder = campaign.folder
    lock(folder)
    write_json(folder.command, ["cliquebench", *sys.argv[1:]])
    log = folder.results / "logs" / "snakemake.log"
    log.parent.mkdir(exist_ok=True)
    _end_as_on_ctrl_c()
    with (
        log.open("w") as file,
        log.open(encoding="utf-8", errors="replace") as logged,
        CampaignDisplay(EventReader(folder)) as display,
    ):

        def follow() -> None:
            display.update()
            if snakemake_args:  # a user who passes arguments to Snakemake wants its output
                sys.stderr.write(logged.read())

        snakemake = subprocess.Popen(
            [*_command(campaign), *snakemake_args],
            cwd=folder.root,
            stdin=subprocess.DEVNULL,
            stdout=None if snakemake_args else file,
            stderr=file,
            env=_environment(),
            start_new_session=True,
        )
        try:
            while snakemake.poll() is None:
                follow()
                time.sleep(0.1)
        except KeyboardInterrupt:
            _stop(campaign, snakemake)
            say("Interrupted. Finished runs are kept, and the same command goes on from here.")
            raise typer.Exit(INTERRUPTED) from None
        follow()
    if snakemake.returncode:
        _stop(campaign, snakemake)
        raise typer.Exit(explain_failure(folder.root, log, snakemake.returncode))
    conclude(campaign, display.finished, display.summaries, show)


def _end_as_on_ctrl_c() -> None:
    """Makes `kill` and a closed terminal stop the campaign as cleanly as Ctrl-C does.

    Under `nohup`, a closed terminal does not stop it.
    """
    for number in (signal.SIGHUP, signal.SIGTERM):
        if signal.getsignal(number) is signal.SIG_DFL:
            signal.signal(number, _interrupt)


def _interrupt(*signal_and_frame: object) -> None:
    for number in (signal.SIGHUP, signal.SIGTERM):  # a closing terminal sends more than one
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def _stop(campaign: Campaign, snakemake: subprocess.Popen[bytes]) -> None:
    """Kills Snakemake and its jobs at once.

    All writes are atomic, so no step needs time to clean up.
    """
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(snakemake.pid, signal.SIGKILL)
    snakemake.wait()
    if campaign.on_slurm and (jobs := cancel_jobs(campaign.folder.root)):
        say(f"Cancelled {jobs} Slurm jobs.")
