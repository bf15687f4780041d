"""How much of anything Bilex reads. Each limit lies above real files, and bounds the memory."""

from pathlib import Path

from bilex_gui.runtime.errors import BilexError

LONGEST_SEGMENT = 1_000_000
LONGEST_PIECE = 10_000_000
"""The most characters held at once: of a line, a row, a paragraph, or a unit with its markup."""
DEEPEST_XML = 256  # libxml2's own limit
DEEPEST_HTML = 2_000  # old pages never close their <font>
WIDEST_TABLE = 16_384  # Excel's own limit
MOST_CELLS_IN_REPEATED_ROWS = 100_000
GREATEST_PACKING = 200
"""How many times its size a file may unpack to, beyond `UNPACKED_FREELY`."""
UNPACKED_FREELY = 16_000_000


class LimitError(BilexError):
    """Input is past a limit. Skipping damage does not get past it."""

    def __init__(self, name: str, excess: str) -> None:
        super().__init__(f"{name} {excess}, which is more than Bilex reads.")


def require_short(length: int, path: Path, piece: str) -> None:
    if length > LONGEST_PIECE:
        raise LimitError(path.name, f"has {piece} of over {LONGEST_PIECE:,} characters")


def require_plausible_packing(unpacked: float, packed: float, path: Path) -> None:
    if unpacked > UNPACKED_FREELY + GREATEST_PACKING * packed:
        raise LimitError(path.name, f"unpacks to over {GREATEST_PACKING} times its size")
