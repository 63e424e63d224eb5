"""The errors that users see as one message, without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """A file, name, parameter or config that cannot be used. Commands exit with code 2."""


class NotTheFile(InputError):
    """A damaged archive or a web page: not what its maker wrote, so fetching it again may help."""


class Doubt(InputError):
    """A table is no edge list, or can be read as one in two ways."""


class InvalidAnswer(Exception):
    """What a user's algorithm returned is not even of the right form."""


class ProgramError(Exception):
    """An outside program failed. The message is its log, so no traceback is added."""


class TooLarge(OverflowError):
    """The input is beyond the width of an algorithm's numbers, which would else wrap silently."""


def file_error(name: object, line: int | None, cause: str) -> InputError:
    where = f"{name}, line {line}" if line else name
    return InputError(f"{where}: {cause}")


def cause_of(error: OSError) -> str:
    cause = error.strerror or str(error)
    return (f"{error.filename}: " if error.filename else "") + cause[:1].lower() + cause[1:]


def unknown_name(kind: str, name: str, known: Iterable[str]) -> InputError:
    """Name the likely meant one, or else all choices if they are few."""
    choices = sorted(known)
    if close := get_close_matches(name, choices, n=1):
        hint = f" Did you mean '{close[0]}'?"
    else:
        hint = ""
    if 0 < len(choices) <= 20:
        hint += f" Choose from: {', '.join(choices)}."
    return InputError(f"unknown {kind} '{name}'.{hint}")
