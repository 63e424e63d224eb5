"""Lets Ctrl-C interrupt compiled code and the compiler, which do not react to signals.

The work runs on a thread of its own while the main thread waits. After Ctrl-C the caller has
control at once. The work is told to stop, and ends at its next `check` or when its kernel polls.
"""

import functools
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextvars import ContextVar, copy_context
from dataclasses import dataclass, field
from typing import Any, ParamSpec, TypeVar

Given = ParamSpec("Given")
Outcome = TypeVar("Outcome")
_LOOK_EVERY = 0.1  # seconds; we poll because the signal may go to another thread
_UNWINDING_SECONDS = 0.2


@dataclass
class _Call:
    is_off: bool = False
    stops: list[Callable[[], object]] = field(default_factory=list)


_call: ContextVar[_Call | None] = ContextVar("call", default=None)
_abandoned: list[threading.Thread] = []


def interruptible(function: Callable[Given, Outcome]) -> Callable[Given, Outcome]:
    @functools.wraps(function)
    def waiting(*args: Given.args, **options: Given.kwargs) -> Outcome:
        if _call.get() or threading.current_thread() is not threading.main_thread():
            return function(*args, **options)
        call, outcome = _Call(), Future[Outcome]()
        work = functools.partial(_attempt, call, outcome, lambda: function(*args, **options))
        worker = threading.Thread(target=copy_context().run, args=(work,), daemon=True)
        try:
            worker.start()
            while not outcome.done():
                wait([outcome], _LOOK_EVERY)
        except BaseException:
            _call_off(call, worker)
            raise
        worker.join()  # so that the process is safe to fork
        return outcome.result()

    return waiting


def _attempt(call: _Call, outcome: Future[Any], work: Callable[[], object]) -> None:
    _call.set(call)
    try:
        outcome.set_result(work())
    except BaseException as failure:
        outcome.set_exception(failure)


def _call_off(call: _Call, worker: threading.Thread) -> None:
    call.is_off = True
    for stop in call.stops:
        stop()
    _abandoned.append(worker)
    if worker.is_alive():
        worker.join(_UNWINDING_SECONDS)


def check() -> None:
    if (call := _call.get()) and call.is_off:
        raise KeyboardInterrupt


def on_interrupt(stop: Callable[[], object]) -> None:
    """Registers a function that Ctrl-C calls, to tell a kernel of this thread to stop."""
    if (call := _call.get()) and threading.current_thread() is not threading.main_thread():
        call.stops.append(stop)
        check()


def work_directly() -> None:
    """Makes `interruptible` functions run on the calling thread.

    This suits the process of a supervised run. It is stopped from outside, and an extra thread
    would disturb its timing.
    """
    _call.set(_Call())


def is_work_left() -> bool:
    """Tells whether an interrupted thread is still running.

    LLVM cannot be stopped, and may crash if the interpreter shuts down while it compiles.
    """
    return any(worker.is_alive() for worker in _abandoned)
