"""Keeps the commands that work in one folder out of each other's way.

There are three locks. The system frees each when its last holder ends, however that ends.

- `campaign` is held by the command that runs a campaign. A second campaign is turned away.
- `jobs` is shared by the campaign's other processes, which may outlive that command by a moment.
- `studies` is held for the seconds in which studies are drawn, replaced or exported. Others wait.
"""

import fcntl
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO

from cliquebench.base.errors import InputError
from cliquebench.harness.folder import Folder
from cliquebench.harness.studies.replacing import restore_studies

_CAMPAIGN, _JOBS, _STUDIES = "lock", "jobs.lock", "studies.lock"
_SECONDS_TO_END = 5  # how long we wait for the jobs of a killed campaign to end
_held: list[IO[str]] = []


def lock(folder: Folder) -> IO[str]:
    """Claims the folder for a campaign, until the file is closed or this process ends."""
    with steady_studies(folder):
        return _claim(folder)


@contextmanager
def whole_folder(folder: Folder) -> Iterator[None]:
    """Locks the whole folder for a short task. A new campaign waits until the task ends."""
    with steady_studies(folder), _claim(folder):
        yield


@contextmanager
def steady_studies(folder: Folder) -> Iterator[None]:
    """Keeps other commands from changing any study within this context.

    It first restores any study whose replacement was cut short. A folder that is read-only is not
    locked.
    """
    with ExitStack() as held:
        with suppress(OSError):
            fcntl.flock(held.enter_context(_opened(folder, _STUDIES)), fcntl.LOCK_EX)
        with suppress(OSError):
            restore_studies(folder.studies)
        yield


def join_campaign(folder: Folder) -> None:
    """Keeps the folder claimed for as long as this process, or a fork of it, lives."""
    with suppress(OSError):
        _held.append(_opened(folder, _JOBS))
        fcntl.flock(_held[-1], fcntl.LOCK_SH)


def _claim(folder: Folder) -> IO[str]:
    file = _opened(folder, _CAMPAIGN)
    with _opened(folder, _JOBS) as jobs:
        is_free = _is_taken_within(file, 0) and _is_taken_within(jobs, _SECONDS_TO_END)
    if not is_free:
        file.close()
        raise InputError(
            f"another campaign is running in {folder.root.resolve()}. Wait for it, or use --dir."
        )
    _held.append(file)
    return file


def _opened(folder: Folder, name: str) -> IO[str]:
    """Opens a lock file for both reading and writing.

    Over NFS, an exclusive lock needs a file that is open for writing, and a shared lock needs one
    that is open for reading.
    """
    folder.work.mkdir(parents=True, exist_ok=True)
    return (folder.work / name).open("a+")


def _is_taken_within(file: IO[str], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while True:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            if time.monotonic() >= deadline:
                return False
            time.sleep(0.05)
        except OSError:  # a file system without locks
            return True
        else:
            return True
