"""The OASIS Data Model for Lexicography: read as XML and JSON, and written as JSON."""

import re

from bilex_gui.formats.format import Format, LexiconReader, Writer, holding
from bilex_gui.formats.lexicons.dmlex import reader, writer

DMLEX = Format(
    "dmlex",
    "DMLex",
    (".dmlex",),
    LexiconReader(reader.entries, reader.languages),
    shared_endings=(".json", ".jsonl", ".xml"),
    roots=("lexicographicResource", "entry"),
    start=re.compile(
        # A comment or a code fence above it is damage, which the reader then names.
        r'(?:(?://|```)[^\n]*\n)*(?:\[\s*)?\{\s*".*?(?<=")(?:headword|langCode)"\s*:',
        re.DOTALL,
    ),
    short_title="DMLex",
    writers=(
        Writer(
            "The OASIS standard for dictionary data, as JSON, for websites and apps.",
            writer.write,
            endings=(".json", ".dmlex"),
            holds=holding(
                entry="homograph gender pronunciation forms variants note extras",
                sense="part_of_speech indicator definition target_definition subject labels "
                "reference note examples extras concept",
                translation="gender part_of_speech forms labels note examples extras",
                example="reference",
            ),
        ),
    ),
)
