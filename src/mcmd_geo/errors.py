"""Errors that users can act on. Each carries the exit status of the command line."""

from collections.abc import Sequence


class McmdError(Exception):
    """A failure whose message names the cause and the way out; shown without a traceback."""

    exit_status = 2


class VerificationError(McmdError):
    """A result breaks the definitions."""

    exit_status = 1


class InputError(McmdError, ValueError):
    """Bad input or a bad config."""

    exit_status = 2


class NoProperAssignmentError(McmdError):
    """The proper rule was demanded, and no proper assignment exists or none was found in time.

    Attributes
    ----------
    points
        Row positions of the points involved.
    proved
        Whether it is certain that none exists.
    """

    exit_status = 3

    def __init__(self, message: str, points: Sequence[int] = (), proved: bool = True) -> None:
        super().__init__(message)
        self.points = list(points)
        self.proved = proved


class ServiceError(McmdError):
    """Overpass or Nominatim failed."""

    exit_status = 4
