"""TermBase eXchange.

It is written in the TBX-Basic dialects of 2008 and of 2019 (ISO 30042), and read in any dialect of
those years, in both styles of 2019, and as TBX-Min. Both ways lead over the plain values of
`concepts`: `xml_reader` and `xml_writer` know the markup, and `reader` and `writer` the entries.
"""

from functools import partial

from bilex_gui.formats.format import Format, LexiconReader, Writer
from bilex_gui.formats.lexicons.tbx import reader, writer
from bilex_gui.formats.lexicons.tbx.dialects import BASIC_2008, BASIC_2019
from bilex_gui.formats.lexicons.tbx.xml_reader import ROOTS

TBX = Format(
    "tbx",
    "TBX termbase",
    (".tbx",),
    LexiconReader(reader.entries, reader.languages),
    roots=ROOTS,
    writers=(
        Writer(
            "For translation tools. Choose this TBX if in doubt: OmegaT reads no other.",
            partial(writer.write, dialect=BASIC_2008),
            title="TBX termbase (2008)",
        ),
        Writer(
            "For terminology systems that ask for TBX version 3, or ISO 30042:2019.",
            partial(writer.write, dialect=BASIC_2019),
            name="tbx3",
            title="TBX termbase (2019)",
        ),
    ),
)
