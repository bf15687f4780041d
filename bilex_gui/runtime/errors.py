"""The exceptions that are not bugs."""

from enum import StrEnum
from pathlib import Path
from typing import TypeVar


class BilexError(Exception):
    """A problem that the user can mend. Its message names the cause, in the user's words."""


class Cancelled(Exception):  # noqa: N818 - cancelling is no error
    """Long work was stopped on request, and left the project as it was."""


class DamagedInputError(BilexError):
    """A file is broken in places, and its sound parts could be imported on request."""


class DiskFullError(BilexError):
    """A project could not be written, for lack of room."""


class DamagedProjectError(BilexError):
    """A project's file is broken, and a backup is the way out."""

    def __init__(self, message: str, path: Path) -> None:
        super().__init__(message)
        self.path = path


Choice = TypeVar("Choice", bound=StrEnum)


def choose(choices: type[Choice], name: str) -> Choice:
    """Return the enum's member with this value, or raise an error that lists the valid ones."""
    try:
        return choices(name)
    except ValueError:
        raise BilexError(f"“{name}” is not one of: {', '.join(choices)}.") from None
