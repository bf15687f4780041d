"""Toolbox and Shoebox lexicons, with the markers of the Multi-Dictionary Formatter (MDF)."""

import re

from bilex_gui.formats.format import Format, LexiconReader, Writer
from bilex_gui.formats.lexicons.toolbox import reader, writer

TOOLBOX = Format(
    "toolbox",
    "Toolbox lexicon (MDF)",
    (".mdf",),
    LexiconReader(reader.entries, reader.languages),
    shared_endings=(".db", ".sfm", ".lex", ".txt"),
    start=re.compile(r"\\_sh\s|(?:.*\n){0,50}?\\lx\s"),
    short_title="Toolbox",
    writers=(
        Writer(
            "For Toolbox, Shoebox and Lexique Pro. An imported lexicon goes back with all its "
            "fields.",
            writer.write,
            endings=(".db", ".sfm", ".mdf"),
        ),
    ),
)
