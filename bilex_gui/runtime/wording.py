"""Small helpers for the sentences that users read."""

from collections.abc import Iterable
from datetime import datetime


def counted(number: int, noun: str) -> str:
    """Return a number with its noun, such as "1 segment" or "1,204 segments"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def dated(moment: datetime) -> str:
    """Return a time such as "3 Feb 2027, 14:05", in the computer's time zone."""
    local = moment.astimezone()
    return f"{local.day} {local:%b %Y, %H:%M}"


def sized(size: int) -> str:
    """Return a number of bytes as file managers show it: 640 kB, 12 MB or 3.4 GB."""
    if size >= 10**9:
        return f"{size / 10**9:.1f} GB"
    return f"{size / 10**6:.0f} MB" if size >= 10**6 else f"{size / 1000:.0f} kB"


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """Return the items as a list in prose, such as "a, b and c"."""
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last
