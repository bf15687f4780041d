"""Refuses a run that would not fit in memory, before it has taken any."""

import ctypes
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

from bilex_gui.extract.method import CorpusSides, MemoryNeeds
from bilex_gui.runtime.errors import BilexError

_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")
_GIGABYTE = 2**30
_MOST_ITEMS = 2**31 - 1
_ADVISED_SHARE = 0.95  # of the free memory, which may have shrunk by the next try


def free_bytes() -> int:
    return max(min(_limits()), 0)


def require_memory(needed: float, advice: str) -> None:
    if needed > (free := free_bytes()):
        raise BilexError(
            f"This run would need about {needed / _GIGABYTE:.1f} GB more memory, and only "
            f"{free / _GIGABYTE:.1f} GB is free. Close other programs, or {advice}."
        )


def require_memory_for_items(count: int, bytes_per_item: float, advice: str) -> None:
    """Refuse more items than 32 bits can number, or than fit in the free memory."""
    if count > _MOST_ITEMS:
        raise BilexError(f"The text is too large for this method. To run it, {advice}.")
    require_memory(count * bytes_per_item, advice)


def require_memory_for_text(sides: CorpusSides, needs: MemoryNeeds) -> None:
    needed, free = needs.bytes_for(sides), free_bytes()
    fitting, needed_then = max(text.segment_count for text in sides), needed
    while needed_then > _ADVISED_SHARE * free and needed > free and fitting > 1:
        fitting = int(0.95 * fitting * _ADVISED_SHARE * free / needed_then)
        fitting = max(round(fitting, 2 - len(str(fitting))), 1)
        needed_then = needs.bytes_for(CorpusSides(*(text.head(fitting) for text in sides)))
    require_memory(needed, f"set “Segments used” to {fitting:,} (segments={fitting})")


def release_freed() -> None:
    """Return freed memory to the system. glibc would keep it for threads that have ended."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def _limits() -> Iterator[int]:
    yield psutil.virtual_memory().available
    if sys.platform == "linux":
        process = psutil.Process()
        used = process.memory_info()
        address_space, _ = process.rlimit(psutil.RLIMIT_AS)
        if address_space != psutil.RLIM_INFINITY:
            yield address_space - used.vms
        with suppress(OSError, ValueError):  # no container, or one without a limit
            yield int(_CONTAINER_LIMIT.read_text()) - used.rss
