"""The XML that Trados MultiTerm exports and imports, which memoQ reads too."""

from bilex_gui.formats.format import Format, Writer
from bilex_gui.formats.lexicons.termbases import multiterm_reader, multiterm_writer
from bilex_gui.formats.lexicons.termbases.to_entries import lexicon_reader

MULTITERM = Format(
    "multiterm",
    "MultiTerm XML",
    (".mtf",),
    lexicon_reader(multiterm_reader.read),
    shared_endings=(".xml",),
    roots=("mtf",),
    short_title="MultiTerm XML",
    writers=(
        Writer(
            "For Trados MultiTerm and memoQ. The termbase that imports it needs the same "
            "languages and fields.",
            multiterm_writer.write,
            endings=(".xml", ".mtf"),
        ),
    ),
)
