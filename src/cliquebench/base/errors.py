"""The errors that users see as one message, without a traceback."""

import errno
import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache


class InputError(ValueError):
    """Raised when a file, name, parameter or config cannot be used. Its message says why.

    It is a `ValueError`. A command prints the message, and exits with code 2.

    Examples
    --------
    >>> cliquebench.count([(1, 2)], k=1)
    Traceback (most recent call last):
    cliquebench.base.errors.InputError: k must be at least 2, not 1
    """


class NotTheFile(InputError):
    """A file is damaged, or is a web page, so downloading it again may help."""


class Doubt(InputError):
    """A table is no edge list, or can be read as one in two ways."""


class NotAVertex(InputError, IndexError):
    """A label, or a number out of range, stands where the number of a vertex belongs."""


class InvalidAnswer(Exception):
    """What a user's algorithm returned is not even of the right form."""


class ProgramError(Exception):
    """An outside program failed. The message is its log, so no traceback is added."""


class CannotWrite(OSError):
    """The output of a listing failed, which is no fault of the algorithm."""


class TooLarge(OverflowError):
    """The input is too large for an algorithm's integers, which would overflow silently."""


def file_error(name: object, line: int | None, cause: str) -> InputError:
    where = f"{name}, line {line}" if line else name
    return InputError(f"{where}: {cause}")


@cache
def warn_once(message: str) -> None:
    """Logs a warning only the first time, because a command may check its config several times."""
    logging.getLogger("cliquebench").warning("%s", message)


def cause_of(error: OSError) -> str:
    cause = error.strerror or str(error)
    return (f"{error.filename}: " if error.filename else "") + cause[:1].lower() + cause[1:]


@contextmanager
def naming(file: object, kind: type[OSError] = OSError) -> Iterator[None]:
    """Adds the file's name to an `OSError` that has none, such as that of a failed write."""
    try:
        yield
    except OSError as error:
        raise kind(error.errno, error.strerror or str(error), error.filename or file) from None


def unknown_name(kind: str, name: str, known: Iterable[str]) -> InputError:
    """Returns an error that suggests the closest known name, and lists them all if they are few."""
    from difflib import get_close_matches

    choices = sorted(known)
    if close := get_close_matches(name, choices, n=1):
        hint = f" Did you mean '{close[0]}'?"
    else:
        hint = ""
    if 0 < len(choices) <= 20:
        hint += f" Choose from: {', '.join(choices)}."
    return InputError(f"unknown {kind} '{name}'.{hint}")


def is_shortage(error: BaseException) -> bool:
    """Tells whether an error means that memory ran out.

    Under a limit on address space, that shows as many different errors.
    """
    is_refused = isinstance(error, OSError) and error.errno == errno.ENOMEM
    return isinstance(error, MemoryError) or is_refused or tells_of_shortage(str(error))


def tells_of_shortage(message: str) -> bool:
    signs = ("bad_alloc", "LLVM ERROR: out of memory", "can't start new thread", "map segment")
    return any(sign in message for sign in signs)
