"""Reads a dictionary in whichever format it is."""

from collections.abc import Iterator

from bilex_gui.formats import table_files
from bilex_gui.formats.detecting import TABLES, Format, required_format
from bilex_gui.formats.lexicons import concepts, glossaries, lift, termbases
from bilex_gui.formats.readers import reader_for
from bilex_gui.formats.reading import Reading
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Entry
from bilex_gui.runtime.files import require_file

_CONCEPT_READERS = {Format.TBX: termbases.concepts, Format.LIFT: lift.concepts}
_GLOSSARIES = {*TABLES, Format.TEXT}


def entries(reading: Reading) -> Iterator[Entry]:
    """As the file has them: a headword may come many times, and a side may be empty."""
    found = _format(reading)
    if found in _CONCEPT_READERS:
        return concepts.entries_of(list(_CONCEPT_READERS[found](reading)), reading)
    if found in _GLOSSARIES:
        return glossaries.entries(reading)
    return (
        Entry(pair.source, (Decision(*pair, Status.ACCEPTED),))
        for pair in reader_for(reading).read(reading)
    )


def languages(reading: Reading) -> list[str]:
    """Those that the file names, with that of its first term first."""
    found = _format(reading)
    if found in _CONCEPT_READERS:
        return concepts.languages_of(_CONCEPT_READERS[found](reading))
    if found in _GLOSSARIES:
        return table_files.languages(reading)
    return reader_for(reading).languages(reading)


def _format(reading: Reading) -> Format:
    require_file(reading.paths[0])
    return required_format(reading.paths[0], reading)
