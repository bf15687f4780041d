"""Lexicon Interchange FormaT, as FieldWorks and WeSay have it."""

from bilex_gui.formats.format import Format, LexiconReader, Writer
from bilex_gui.formats.lexicons.lift import reader, writer

LIFT = Format(
    "lift",
    "LIFT lexicon",
    (".lift",),
    LexiconReader(reader.entries, reader.languages),
    roots=("lift",),
    writers=(
        Writer(
            "For FieldWorks (FLEx) and WeSay. Entries and senses keep their identity from one "
            "export to the next.",
            writer.write,
            title="LIFT for FieldWorks",
        ),
    ),
)
