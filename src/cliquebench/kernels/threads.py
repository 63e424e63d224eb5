"""Threads that claim tasks from a shared counter.

Clique work is skewed, so equal blocks would leave threads idle. Kernels release the GIL and run
on plain Python threads, which needs no threading layer and leaves the process safe to fork.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

import numpy as np
from numba import types
from numba.extending import intrinsic

from cliquebench.base import interrupts, progress
from cliquebench.kernels.jit import inline
from cliquebench.kernels.types import Int64s

Outcome = TypeVar("Outcome")

# A task queue is an array. The counter has a cache line to itself, as the rest is only read.
_NEXT, _COUNT, _CHUNK, _STOP = 0, 16, 17, 18
_families: dict[int, list[Int64s]] = {}
_family: ContextVar[list[Int64s] | None] = ContextVar("family", default=None)


def interrupt_queue() -> Int64s:
    """Returns a queue without tasks, which only tells a kernel that Ctrl-C was pressed."""
    queue = np.zeros(32, np.int64)
    interrupts.on_interrupt(lambda: stop(queue))
    return queue


def task_queue(count: int, threads: int) -> Int64s:
    """Returns a queue that hands out the tasks 0 to `count - 1` in chunks.

    Small chunks balance the threads, and large ones make them use the shared counter less often.
    """
    queue = interrupt_queue()
    if (family := _family.get()) is not None:
        family.append(queue)
        queue[_STOP] |= family[0][_STOP]
    queue[_COUNT] = count
    queue[_CHUNK] = 1 << min((count // (4096 * threads)).bit_length(), 6)
    return queue


def stop(queue: Int64s) -> None:
    for member in _families.get(id(queue), [queue]):
        member[_STOP] = 1


def is_stopped(queue: Int64s) -> bool:
    return bool(queue[_STOP])


@contextmanager
def sharing_stop(queue: Int64s) -> Iterator[None]:
    """Links the queues that this thread makes within the block to `queue`, so they stop with it."""
    token = _family.set(_families.setdefault(id(queue), [queue]))
    try:
        yield
    finally:
        _family.reset(token)
        del _families[id(queue)]


def _element(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, args[0])
    return builder.gep(array.data, [args[1]])


@intrinsic
def fetch_add(context: Any, array: Any, index: Any, amount: Any) -> Any:
    """Adds `amount` to `array[index]` atomically, and returns the old value."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        element = _element(context, builder, signature, args)
        return builder.atomic_rmw("add", element, args[2], "monotonic")

    return array.dtype(array, types.int64, array.dtype), emit


@intrinsic
def _read_afresh(context: Any, array: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load_atomic(_element(context, builder, signature, args), "monotonic", 8)

    return types.int64(array, types.int64), emit


@inline
def stopped(queue: Int64s) -> bool:
    """Returns whether the queue was stopped. Long loops ask, as no signal reaches compiled code."""
    return _read_afresh(queue, _STOP) != 0


@inline
def end_if_stopped(queue: Int64s) -> None:
    """Raises InterruptedError if the queue was stopped. It suits a kernel whose unfinished work is
    of no use."""
    if stopped(queue):
        raise InterruptedError


@inline
def next_task(queue: Int64s, previous: int) -> int:
    """Returns this thread's next task, or -1 if none is left. `previous` is -1 at first."""
    task = previous + 1
    if task & (queue[_CHUNK] - 1) == 0:
        task = fetch_add(queue, _NEXT, queue[_CHUNK])
    return task if task < queue[_COUNT] and not stopped(queue) else -1


def run_threads(work: Callable[[], Outcome], queue: Int64s, threads: int) -> list[Outcome]:
    """Calls `work` on each of the threads, and returns the results.

    The caller's thread only waits, so it can still react to Ctrl-C.
    """
    outcomes: list[Outcome] = []
    failures: list[BaseException] = []

    def attempt() -> None:
        try:
            outcomes.append(work())
        except BaseException as failure:
            failures.append(failure)
            stop(queue)

    workers = [threading.Thread(target=attempt, daemon=True) for _ in range(threads)]
    try:
        for worker in workers:
            worker.start()
        for worker in workers:
            worker.join(0.2)
            while worker.is_alive():
                progress.report("searching", min(queue[_NEXT], queue[_COUNT]), queue[_COUNT])
                worker.join(0.2)
    except BaseException:
        stop(queue)
        raise
    interrupts.check()
    if failures:
        raise failures[0]
    return outcomes
