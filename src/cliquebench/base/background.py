"""Lets one step of reading a graph run on a second thread, while the caller does the next."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from cliquebench.base.machine import available_cores

Outcome = TypeVar("Outcome")

_threads: ContextVar[int | None] = ContextVar("threads", default=None)


@contextmanager
def within_threads(threads: int) -> Iterator[None]:
    """Limits background work to the threads that a user has asked for.

    Outside this context, all cores may be used.
    """
    token = _threads.set(threads)
    try:
        yield
    finally:
        _threads.reset(token)


def has_second_thread() -> bool:
    return (_threads.get() or available_cores()) > 1


def begin(work: Callable[[], Outcome], is_worth_it: bool = True) -> Callable[[], Outcome]:
    """Starts the work, and returns the function that waits for its outcome.

    Without a second thread, the work is done at once. The thread ends with its work, so that the
    process is then safe to fork.
    """
    if not (is_worth_it and has_second_thread()):
        done = work()
        return lambda: done
    outcome = Future[Outcome]()

    def attempt() -> None:
        try:
            outcome.set_result(work())
        except BaseException as failure:
            outcome.set_exception(failure)

    def wait() -> Outcome:
        worker.join()
        return outcome.result()

    worker = threading.Thread(target=attempt, daemon=True)
    worker.start()
    return wait
