"""Dictionaries of the Text Encoding Initiative: Lex-0 in and out, and FreeDict's in."""

from bilex_gui.formats.format import Format, LexiconReader, Writer
from bilex_gui.formats.lexicons.tei import reader, writer

TEI = Format(
    "tei",
    "TEI dictionary",
    (".tei",),
    LexiconReader(reader.entries, reader.languages),
    shared_endings=(".xml",),
    roots=reader.ROOTS,
    writers=(
        Writer(
            "For Lexonomy, publishers and archives.",
            writer.write,
            title="TEI Lex-0",
            endings=(".xml", ".tei"),
        ),
    ),
)
