"""The named styles of a printed dictionary, and how each looks on paper, on screen and in Word."""

from dataclasses import dataclass
from enum import Enum, StrEnum


class Ink(Enum):
    """A colour's purpose. Its value is the colour on paper; a screen takes it from the theme."""

    TEXT = "#000000"
    ACCENT = "#17457f"
    QUIET = "#50555c"
    BAD = "#a3261e"


@dataclass(frozen=True)
class Look:
    ink: Ink = Ink.TEXT
    scale: float = 1
    """The size, as a multiple of the running text's."""
    bold: bool = False
    italic: bool = False
    sans_serif: bool = False
    small_capitals: bool = False
    superscript: bool = False


class Style(StrEnum):
    """A character style. Its value is its name in Word."""

    HEADWORD = "Headword"
    HOMOGRAPH_NUMBER = "Homograph Number"
    VARIANT = "Variant"
    PRONUNCIATION = "Pronunciation"
    INFLECTED_FORM = "Inflected Form"
    PART_OF_SPEECH = "Part of Speech"
    GENDER = "Gender"
    SENSE_NUMBER = "Sense Number"
    INDICATOR = "Indicator"
    SUBJECT_FIELD = "Subject Field"
    LABEL = "Label"
    TRANSLATION = "Translation"
    FORBIDDEN_TRANSLATION = "Forbidden Translation"
    CANDIDATE = "Candidate"
    STATUS = "Status"
    DEFINITION = "Definition"
    DEFINITION_TRANSLATION = "Definition Translation"
    EXAMPLE = "Example"
    EXAMPLE_TRANSLATION = "Example Translation"
    NOTE = "Note"
    SYMBOL = "Symbol"
    PUNCTUATION = "Punctuation"

    @property
    def look(self) -> Look:
        return _LOOKS.get(self, Look())


_LOOKS = {
    Style.HEADWORD: Look(Ink.ACCENT, 0.95, bold=True, sans_serif=True),
    Style.HOMOGRAPH_NUMBER: Look(Ink.ACCENT, bold=True, sans_serif=True, superscript=True),
    Style.VARIANT: Look(Ink.ACCENT, 0.9, bold=True, sans_serif=True),
    Style.PART_OF_SPEECH: Look(italic=True),
    Style.GENDER: Look(italic=True),
    Style.SENSE_NUMBER: Look(scale=0.9, bold=True, sans_serif=True),
    Style.INDICATOR: Look(Ink.QUIET, italic=True),
    Style.SUBJECT_FIELD: Look(Ink.QUIET, small_capitals=True),
    Style.LABEL: Look(Ink.QUIET, 0.85, italic=True, sans_serif=True),
    Style.FORBIDDEN_TRANSLATION: Look(Ink.BAD),
    Style.CANDIDATE: Look(Ink.QUIET),
    Style.STATUS: Look(Ink.BAD, 0.8, bold=True, sans_serif=True),
    Style.DEFINITION: Look(Ink.QUIET),
    Style.DEFINITION_TRANSLATION: Look(Ink.QUIET),
    # Smaller, or the translations would be lost among whole sentences.
    Style.EXAMPLE: Look(scale=0.9, italic=True),
    Style.EXAMPLE_TRANSLATION: Look(Ink.QUIET, 0.9),
    Style.NOTE: Look(Ink.QUIET, 0.85, sans_serif=True),
    Style.SYMBOL: Look(Ink.ACCENT),
}


class ParagraphStyle(StrEnum):
    """Its value is its name in Word."""

    ENTRY = "Entry"
    """Starts with the headword, which hangs out of the indent."""
    BLOCK = "Entry Block"
    """The senses of a further part of speech."""
    NOTE = "Entry Note"
    TITLE = "Title"
    SUBTITLE = "Subtitle"
    LETTER = "Letter Heading"
    GUIDE_WORDS = "Guide Words"
    PAGE_NUMBER = "Folio"

    @property
    def look(self) -> Look:
        return _PARAGRAPH_LOOKS.get(self, Look())


_PARAGRAPH_LOOKS = {
    ParagraphStyle.TITLE: Look(scale=2.4),
    ParagraphStyle.SUBTITLE: Look(Ink.QUIET, 1.1),
    ParagraphStyle.LETTER: Look(Ink.ACCENT, 2, bold=True, sans_serif=True),
    ParagraphStyle.GUIDE_WORDS: Look(Ink.ACCENT, bold=True, sans_serif=True),
}

SERIF, SANS_SERIF = "Times New Roman", "Arial"
"""Windows and macOS have both, and Linux has twins with the same widths."""
INDENT = 1.0
"""Of every line of an entry but its first, in ems."""
ENTRY_GAP = 0.25
"""Above each entry, in ems."""
