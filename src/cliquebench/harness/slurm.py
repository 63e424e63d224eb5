"""What a campaign asks Slurm itself. Submitting and waiting are left to Snakemake's executor."""

import contextlib
import importlib.util
import logging
import math
import os
import re
import subprocess
import threading
import time
from pathlib import Path
from typing import Any

from cliquebench.base.errors import InputError, unknown_name
from cliquebench.base.schema import Slurm
from cliquebench.base.units import parse_megabytes, parse_seconds

log = logging.getLogger("cliquebench")

JOB_PREFIX = "cliquebench_"  # as the profile sets it
_LIVING = "PENDING,CONFIGURING,RUNNING,SUSPENDED,REQUEUED,COMPLETING"
_LONGEST_CANCEL = 120


def _ask(*command: str) -> str:
    # A user's own SQUEUE_FORMAT, SINFO_PARTITION and the like would change the answers.
    settings = {k: v for k, v in os.environ.items() if not re.match("SQUEUE_|SINFO_|SCANCEL_", k)}
    try:
        done = subprocess.run(command, capture_output=True, text=True, env=settings)
    except FileNotFoundError:
        cause = f"Slurm's {command[0]} is not found. Run this on a cluster's submitting host."
        raise InputError(cause) from None
    if done.returncode:
        raise InputError(f"{command[0]} failed: {done.stderr.strip().rpartition(chr(10))[2]}")
    return done.stdout


def fitted_to_partition(settings: Slurm) -> Slurm:
    """Returns the settings with their caps lowered to what the partition allows.

    The largest node of the partition sets the caps on memory, threads and time.
    """
    if not importlib.util.find_spec("snakemake_executor_plugin_slurm"):
        raise InputError("Slurm needs its executor. In the clone, run: pip install '.[slurm]'")
    rows = [line.split("|") for line in _ask("sinfo", "-ahe", "-o", "%P|%m|%c|%l").splitlines()]
    names = {row[0].rstrip("*") for row in rows}
    wanted = settings["partition"] or next((r[0][:-1] for r in rows if r[0][-1] == "*"), None)
    if wanted is None:
        raise InputError(f"Slurm has no default partition. Give one of: {', '.join(sorted(names))}")
    if wanted not in names:
        raise unknown_name("partition", wanted, names)
    memory, threads, seconds = max(
        (int(row[1].rstrip("+")), int(row[2].rstrip("+")), _seconds(row[3]))
        for row in rows
        if row[0].rstrip("*") == wanted
    )
    room = memory if memory > 1 else math.inf  # 1 stands where memory is not configured
    most_mb = min(room, _given(settings["max_memory"], parse_megabytes))
    longest = min(seconds, _given(settings["max_time"], parse_seconds))
    return {
        **settings,
        "max_threads": min(threads, settings["max_threads"] or threads),
        "max_memory": most_mb if most_mb < math.inf else None,
        "max_time": longest if longest < math.inf else None,
    }


def check_folder(folder: Path) -> None:
    """Raises an error if the folder's path has a character that would break a Slurm job.

    Snakemake quotes the path for Python and not for a shell, and sbatch gives `%` a special
    meaning.
    """
    path = str(folder.resolve())
    if "%" in path or repr(path) != f"'{path}'":
        raise InputError(f"{path}: for Slurm, use a folder with no ', \\ or % in its path")


def _given(value: Any, parse: Any) -> float:
    return math.inf if value is None else parse(value)


def _seconds(text: str) -> float:
    """Returns the seconds of `[days-][hours:]minutes:seconds`, or infinity for any other text."""
    if not (match := re.fullmatch(r"(?:(\d+)-)?(?:(\d+):)?(\d+):(\d+)", text)):
        return math.inf
    parts = (int(part or 0) for part in match.groups())
    return sum(part * unit for part, unit in zip(parts, (86400, 3600, 60, 1), strict=True))


def jobs_of(folder: Path, states: str = _LIVING) -> list[str]:
    """Returns the ids of this user's Slurm jobs that belong to campaigns in the folder."""
    listed = _ask("squeue", "-ah", "-u", str(os.getuid()), "-t", states, "-o", "%i|%j|%Z")
    jobs = [line.split("|", 2) for line in listed.splitlines()]
    here = folder.resolve()
    return [
        job[0] for job in jobs if job[1].startswith(JOB_PREFIX) and Path(job[2]).resolve() == here
    ]


def cancel_jobs(folder: Path) -> int:
    """Cancels the folder's Slurm jobs, and returns how many there were.

    It waits up to two minutes for them to end, so that none shares a run or a file with a later
    job.
    """
    if jobs := jobs_of(folder):
        with contextlib.suppress(InputError):  # one may just have ended
            _ask("scancel", *jobs)
        deadline = time.monotonic() + _LONGEST_CANCEL
        while jobs_of(folder) and time.monotonic() < deadline:
            time.sleep(1)
    return len(jobs)


def assist_executor(settings: Any) -> None:
    """Works around two cases in which Snakemake's Slurm executor would wait for ever.

    The executor asks `sacct` even on a cluster without accounting. It also expects Slurm to restart
    a pre-empted job, which never happens under PreemptMode=CANCEL.
    """
    accounting = r"AccountingStorageType\s*= accounting_storage/slurmdbd"
    if not re.search(accounting, _ask("scontrol", "show", "config")):
        settings.status_command = "squeue"
    of_others = set(jobs_of(Path(), "PREEMPTED"))

    def requeue_preempted() -> None:
        while True:
            time.sleep(3 * settings.init_seconds_before_status_checks)
            with contextlib.suppress(InputError):  # the controller may be away for a while
                for job in set(jobs_of(Path(), "PREEMPTED")) - of_others:
                    _ask("scontrol", "requeue", job)
                    log.warning("Slurm job %s was pre-empted, and is queued again", job)

    threading.Thread(target=requeue_preempted, daemon=True).start()
