"""Messages, errors and progress, all on standard error."""

import logging
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from cliquebench.base import progress
from cliquebench.base.disk import is_full
from cliquebench.base.errors import InputError, cause_of, is_shortage

if TYPE_CHECKING:
    from rich.progress import Progress

FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130
_QUIET_SECONDS = 1.0
_LOG_EVERY = 10.0


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


@contextmanager
def friendly_errors() -> Iterator[None]:
    logging.basicConfig(format="Warning: %(message)s")
    try:
        yield
    except InputError as error:
        say(f"Error: {error}")
        raise SystemExit(BAD_INPUT) from None
    except BrokenPipeError:
        raise SystemExit(end_quietly()) from None
    except KeyboardInterrupt:
        raise SystemExit(INTERRUPTED) from None
    except Exception as error:
        if is_shortage(error):
            say("OOM: this needs more memory than the machine has, or than its limits allow.")
            raise SystemExit(FAILED) from None
        if not isinstance(error, OSError):
            raise
        say(f"Error: {cause_of(error)}")
        raise SystemExit(BAD_INPUT if error.filename and not is_full(error) else FAILED) from None


def flush_output() -> None:
    """Flushes standard output, and raises an error that names it if that fails.

    What cannot be written is dropped, because the interpreter would otherwise try again at exit.
    """
    try:
        sys.stdout.flush()
    except OSError as error:
        end_quietly()
        raise OSError(error.errno, error.strerror, "standard output") from None


def end_quietly() -> int:
    """Discards all further output, and returns the exit code 0.

    It is called when the reader of our output has left, as `head` does. That is not a failure.
    """
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def new_display() -> "Progress":
    """Returns a progress bar that the caller must `refresh`.

    The bar has no thread of its own, so the process stays safe to fork.
    """
    from rich import progress as bars
    from rich.console import Console
    from rich.table import Column

    return bars.Progress(
        bars.TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=True)),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )


class _LateBar:
    """Shows progress once work has lasted a second.

    On a terminal it draws a bar. Elsewhere it prints a line now and then.
    """

    def __init__(self) -> None:
        self._due = time.monotonic() + _QUIET_SECONDS
        self._display: Progress | None = None

    def __call__(self, activity: str, done: float, total: float | None) -> None:
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + (0.1 if sys.stderr.isatty() else _LOG_EVERY)
        if not sys.stderr.isatty():
            say(f"{activity}: {done / total:.0%}" if total else f"{activity} ...")
            return
        if self._display is None:
            self._display = new_display()
            self._display.add_task(activity, total=total)
            self._display.start()
        task = self._display.task_ids[0]
        self._display.update(task, description=activity, completed=done, total=total, refresh=True)

    def say(self, message: str) -> None:
        """Prints a line above the bar."""
        if self._display:
            self._display.console.print(message, markup=False, highlight=False)
        else:
            say(message)

    def close(self) -> None:
        if self._display:
            self._display.stop()


@contextmanager
def showing_progress() -> Iterator[_LateBar]:
    bar = _LateBar()
    try:
        with progress.listening(bar):
            yield bar
    finally:
        bar.close()


def print_table(header: list[str], rows: list[list[str]], right: tuple[int, ...] = ()) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for i, name in enumerate(header):
        table.add_column(Text(name), justify="right" if i in right else "left", overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    Console(width=None if sys.stdout.isatty() else 240).print(table)
