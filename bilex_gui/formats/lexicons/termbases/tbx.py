"""TermBase eXchange.

It is written in the TBX-Basic dialects of 2008 and of 2019 (ISO 30042), and read in any dialect of
those years, in both styles of 2019, and as TBX-Min.
"""

from functools import partial

from bilex_gui.formats.format import Format, Writer
from bilex_gui.formats.lexicons.termbases import tbx_reader, tbx_writer
from bilex_gui.formats.lexicons.termbases.dialects import BASIC_2008, BASIC_2019
from bilex_gui.formats.lexicons.termbases.to_entries import lexicon_reader

TBX = Format(
    "tbx",
    "TBX termbase",
    (".tbx",),
    lexicon_reader(tbx_reader.read),
    shared_endings=(".xml",),
    roots=tbx_reader.ROOTS,
    writers=(
        Writer(
            "For translation tools. Choose this TBX if in doubt: OmegaT reads no other.",
            partial(tbx_writer.write, dialect=BASIC_2008),
            title="TBX termbase (2008)",
        ),
        Writer(
            "For terminology systems that ask for TBX version 3, or ISO 30042:2019.",
            partial(tbx_writer.write, dialect=BASIC_2019),
            name="tbx3",
            title="TBX termbase (2019)",
        ),
    ),
)
