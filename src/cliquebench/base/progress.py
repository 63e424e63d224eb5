"""How long work tells a display about itself, without knowing the display."""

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
    """Within this context, all work is reported under one name."""
    listener = _listener.get()
    return listening(listener and (lambda _, *state: listener(activity, *state)))
