"""Lets a long computation report its progress, without knowing how that is displayed."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

from cliquebench.base import interrupts

Listener = Callable[[str, float, float | None], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def current_listener() -> Listener | None:
    return _listener.get()


def report(activity: str, done: float, total: float | None) -> None:
    interrupts.check()
    if listener := _listener.get():
        listener(activity, done, total)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def called(activity: str) -> AbstractContextManager[None]:
    """Returns a context within which all progress is reported under this one name."""
    listener = _listener.get()
    return listening(listener and (lambda _, *state: listener(activity, *state)))
