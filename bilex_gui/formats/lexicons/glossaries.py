"""Reads a table as a dictionary, with what its further columns say of each pair."""

import re
from collections.abc import Iterable, Iterator, Mapping

from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.tables import Record
from bilex_gui.formats.lexicons.table import unguarded
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Details, Entry, Example
from bilex_gui.runtime.wording import listed

_DETAIL_HEADINGS = (
    re.compile(r"part of speech|pos|word class|grammar|wortart"),
    re.compile(r"subject( field| area)?|domain|field|fachgebiet"),
    re.compile(r"(note|comment|remark|definition)s?"),
)
_STATUS_HEADING = re.compile(r"((term|usage|administrative) )?status")
_FORBIDDEN_HEADING = re.compile(r"forbidden|deprecated|do not use")
_EXAMPLE_HEADING = re.compile(
    r"(?P<name>(?P<general>general )?(example|context)( sentence)?s?( \d+)?)(?P<side> translation)?"
)
_STATUSES = {
    Status.ACCEPTED: re.compile(r"$|accepted|approved|admitted|preferred|confirmed|valid|final|ok"),
    Status.FORBIDDEN: re.compile(
        r"forbidden|deprecated|superseded|obsolete|banned|prohibited|do not use|not ?recommended"
    ),
    Status.REJECTED: re.compile(r"rejected|wrong"),
    Status.OPEN: re.compile(r"open|candidate|unreviewed|unprocessed|pending|proposed"),
}
_YES = {"yes", "y", "true", "1", "x"}
_MOST_STATUSES_NAMED = 5


def entries(records: Iterable[Record], log: ImportLog) -> Iterator[Entry]:
    unknown: dict[str, None] = {}
    for record in records:
        source, target = map(unguarded, record.pair)
        cells = {
            " ".join(re.split(r"[\s_-]+", heading)): unguarded(cell).strip()
            for heading, cell in record.further.items()
        }
        said = _under(_STATUS_HEADING, cells)
        status = next((one for one, words in _STATUSES.items() if words.match(said.lower())), None)
        if _under(_FORBIDDEN_HEADING, cells).lower() in _YES:
            status = Status.FORBIDDEN
        elif status is None:
            unknown[f"“{said}”"] = None
        yield Entry(
            source,
            (Decision(source, target, status or Status.ACCEPTED),),
            Details._make(_under(heading, cells) for heading in _DETAIL_HEADINGS),
            _examples(cells, target),
        )
    if unknown:
        named = listed(list(unknown)[:_MOST_STATUSES_NAMED], "or")
        log.notes.append(f"A status that Bilex does not know, {named}, was taken as accepted.")


def _under(heading: re.Pattern[str], cells: Mapping[str, str]) -> str:
    return "\n".join(cell for name, cell in cells.items() if cell and heading.fullmatch(name))


def _examples(cells: Mapping[str, str], translation: str) -> tuple[Example, ...]:
    found = filter(None, map(_EXAMPLE_HEADING.fullmatch, cells))
    shown = {heading["name"]: "" if heading["general"] else translation for heading in found}
    return tuple(
        Example(cells.get(name, ""), cells.get(f"{name} translation", ""), shown[name])
        for name in shown
    )
