"""The log through which the workflow's jobs report to the progress display, one event a line."""

import contextlib
import json
import logging
import time
from collections.abc import Iterator
from typing import TypedDict, Unpack

from cliquebench.base.progress import Listener
from cliquebench.harness.folder import Folder

_FILE = "events.jsonl"


class Details(TypedDict, total=False):
    name: str  # of a stage or a graph
    detail: str
    activity: str
    done: float
    total: float | None
    message: str
    runs: int
    likely: float  # seconds
    graph: str
    variant: str
    k: int
    status: str


class Event(Details):
    kind: str


def emit(folder: Folder, kind: str, **details: Unpack[Details]) -> None:
    with contextlib.suppress(OSError), (folder.work / _FILE).open("ab", buffering=0) as file:
        file.write(json.dumps({"kind": kind, **details}).encode() + b"\n")


class _Warnings(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        emit(Folder(), "warning", message=record.getMessage())


def pass_on_warnings() -> None:
    """Sends this process's warnings to the progress display.

    The output of a process of the workflow only reaches a log file, where the user would miss them.
    """
    logging.getLogger("cliquebench").addHandler(_Warnings(logging.WARNING))


def progress_listener(folder: Folder, name: str) -> Listener:
    last = time.monotonic()

    def listen(activity: str, done: float, total: float | None) -> None:
        nonlocal last
        if time.monotonic() - last > 0.5:
            last = time.monotonic()
            emit(folder, "progress", name=name, activity=activity, done=done, total=total)

    return listen


class EventReader:
    """Starts a new log of events, and yields each event once its line is complete."""

    def __init__(self, folder: Folder) -> None:
        self._path = folder.work / _FILE
        self._path.write_bytes(b"")
        self._offset = 0

    def new_events(self) -> Iterator[Event]:
        with contextlib.suppress(FileNotFoundError), self._path.open("rb") as file:
            file.seek(self._offset)
            for line in file:
                if line.endswith(b"\n"):
                    self._offset += len(line)
                    with contextlib.suppress(ValueError):
                        yield json.loads(line)
