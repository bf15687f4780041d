"""Lays an entry out as a dictionary prints it: paragraphs of spans, each with a named style.

The web page, Word, the PDF and the window's preview all show this one layout:

    Bank¹ [baŋk] f ‹Bänke› 1 (seat) bench, pew ◊ auf der Bank – on the bench 2 (of sand) sandbank
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import regex

from bilex_gui.formats.lexicons.printed.styles import Look, ParagraphStyle, Style
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Sense, Translation
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import is_right_to_left

# Unicode's isolates (UAX #9) keep text of one direction from reordering its neighbours.
START_LEFT_TO_RIGHT, START_RIGHT_TO_LEFT, END_DIRECTION = "\u2066", "\u2067", "\u2069"
_ISOLATES = (START_LEFT_TO_RIGHT, START_RIGHT_TO_LEFT, END_DIRECTION)

_GENDERS = {"masculine": "m", "feminine": "f", "neuter": "nt", "common": "c"}
_PARTS_OF_SPEECH = {
    "noun": "n",
    "verb": "v",
    "adjective": "adj",
    "adverb": "adv",
    "proper noun": "prop\xa0n",
    "phrase": "phr",
    "abbreviation": "abbr",
    "pronoun": "pron",
    "preposition": "prep",
    "conjunction": "conj",
    "determiner": "det",
    "numeral": "num",
    "interjection": "interj",
}
_STATUSES = (
    (Status.ACCEPTED, "", Style.TRANSLATION),
    (Status.OPEN, "draft:", Style.CANDIDATE),
    (Status.FORBIDDEN, "do\xa0not\xa0use:", Style.FORBIDDEN_TRANSLATION),
)
_ENGLISH = "en"
_NO_BREAK = "\xa0"
_RIGHT_TO_LEFT = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}]")
_SPACES = regex.compile(r"[^\S\xa0\u202f]+")
_LETTER = regex.compile(r"\p{L}")
_WITHOUT_ITALICS = regex.compile(r"(?V1)[\p{L}--\p{Latin}--\p{Greek}--\p{Cyrillic}--\p{Common}]")
_COMMAS = (
    (regex.compile(r"\p{Arabic}"), "، "),
    (regex.compile(r"[\p{Hiragana}\p{Katakana}]"), "、"),
    (regex.compile(r"\p{Han}"), "，"),
)


class Span(NamedTuple):
    text: str
    style: Style
    language: str = ""
    """Empty where it is not known, as of a note."""
    is_right_to_left: bool = False

    @property
    def is_isolate(self) -> bool:
        """Whether it is no text, but the start or the end of a stretch in another direction."""
        return self.style is Style.PUNCTUATION and self.text in _ISOLATES

    @property
    def stays_upright(self) -> bool:
        """Whether its style is italic, but its script has no italics, as Arabic has none."""
        return self.style.look.italic and lacks_italics(self.text)

    @property
    def look(self) -> Look:
        return replace(self.style.look, italic=False) if self.stays_upright else self.style.look


class Paragraph(NamedTuple):
    style: ParagraphStyle
    spans: tuple[Span, ...]
    is_right_to_left: bool

    @property
    def text(self) -> str:
        return "".join(span.text for span in self.spans)


def paragraphs_of(entry: Entry, languages: Languages) -> list[Paragraph]:
    """Return an entry's paragraphs: one for each part of speech, and then those of its note."""
    blocks = {
        name: [sense for sense in senses if _prints(sense)]
        for name, senses in entry.blocks().items()
    }
    blocks = {name: senses for name, senses in blocks.items() if name or senses} or {"": []}
    # Where a word is a noun among other things, its gender is told there.
    is_gender_in_block = len(blocks) > 1 and "noun" in blocks
    line = _Line(languages, ParagraphStyle.ENTRY)
    line.head(entry)
    paragraphs = []
    for number, (part_of_speech, senses) in enumerate(blocks.items()):
        if len(blocks) == 1:
            line.grammar(part_of_speech, entry.gender)
            line.forms(entry.forms, languages.source)
        else:
            if number:
                line = _Line(languages, ParagraphStyle.BLOCK)
            else:
                line.grammar("", "" if is_gender_in_block else entry.gender)
                line.forms(entry.forms, languages.source)
            line.marker("■", Style.SYMBOL)
            line.grammar(part_of_speech, entry.gender if part_of_speech == "noun" else "")
        for place, sense in enumerate(senses, 1):
            if len(senses) > 1:
                line.marker(str(place), Style.SENSE_NUMBER)
            line.sense(sense)
        paragraphs.append(line.finished())
    for text in filter(str.strip, entry.note.splitlines()):
        line = _Line(languages, ParagraphStyle.NOTE)
        line.word(text, Style.NOTE)
        paragraphs.append(line.finished())
    return paragraphs


def plain_paragraph(style: ParagraphStyle, text: str, language: str = "") -> Paragraph:
    """Return a title, a heading or a guide word, which has the look of its paragraph's style."""
    letter = _LETTER.search(text)
    runs_from_right = bool(letter and _RIGHT_TO_LEFT.match(letter[0]))
    span = Span(text, Style.PUNCTUATION, language, runs_from_right)
    return Paragraph(style, (span,), runs_from_right)


def lacks_italics(text: str) -> bool:
    """Whether a text has letters of a script other than Latin, Greek and Cyrillic."""
    return not text.isascii() and bool(_WITHOUT_ITALICS.search(text))


def _prints(sense: Sense) -> bool:
    described = sense.indicator or sense.definition or sense.target_definition or sense.note
    return bool(described or sense.translations or sense.examples or sense.subject or sense.labels)


class _Line:
    """A paragraph being built. A space is held back until something follows it."""

    def __init__(self, languages: Languages, style: ParagraphStyle) -> None:
        self._languages, self._style = languages, style
        self._spans: list[Span] = []
        self._directions = [is_right_to_left(languages.source)]
        """Whether the paragraph, and each isolate that is open in it, runs from right to left."""
        self._gap = ""

    def finished(self) -> Paragraph:
        return Paragraph(self._style, tuple(self._spans), self._directions[0])

    def head(self, entry: Entry) -> None:
        source = self._languages.source
        self.word(entry.headword, Style.HEADWORD, source)
        if entry.homograph:
            self._attach(str(entry.homograph), Style.HOMOGRAPH_NUMBER)
        for variant in entry.variants:
            self._comma(entry.headword)
            self.word(variant, Style.VARIANT, source)
        if sound := entry.pronunciation.strip():
            is_enclosed = sound[0] + sound[-1] in ("[]", "//")
            self.word(sound if is_enclosed else f"[{sound}]", Style.PRONUNCIATION)

    def grammar(self, part_of_speech: str, gender: str) -> None:
        if not (gender and part_of_speech == "noun"):  # a gender says that it is a noun
            self.word(_PARTS_OF_SPEECH.get(part_of_speech, part_of_speech), Style.PART_OF_SPEECH)
        self.word(_GENDERS.get(gender, gender), Style.GENDER)

    def forms(self, forms: Sequence[str], language: str) -> None:
        if forms:
            self.word(f"‹{_listed(forms)}›", Style.INFLECTED_FORM, language)

    def sense(self, sense: Sense) -> None:
        self.word(sense.subject, Style.SUBJECT_FIELD)
        self.word(_listed(sense.labels), Style.LABEL)
        self.word(_in_brackets(sense.indicator), Style.INDICATOR)
        examples = list(sense.examples)
        follows = False
        for status, remark, style in _STATUSES:
            if translations := [one for one in sense.translations if one.status is status]:
                if follows:
                    self._attach(";")
                self.marker(remark, Style.STATUS, _ENGLISH)
                self._translations(translations, style, sense)
                examples += [example for one in translations for example in one.examples]
                follows = True
        definitions = (sense.definition, sense.target_definition)
        self._both_sides("•", definitions, (Style.DEFINITION, Style.DEFINITION_TRANSLATION))
        for example in dict.fromkeys(Example(one.source, one.target) for one in examples):
            sentences = (example.source, example.target)
            self._both_sides("◊", sentences, (Style.EXAMPLE, Style.EXAMPLE_TRANSLATION))
        self.word(_in_brackets(sense.note), Style.NOTE)

    def _translations(self, translations: Sequence[Translation], style: Style, of: Sense) -> None:
        target, texts = self._languages.target, "".join(one.text for one in translations)
        # A list in a left-to-right script reads as one stretch. Right-to-left words stand one by
        # one in their paragraph's order, as Word cannot nest their genders in such a stretch.
        with self._direction(self._directions[-1] and self._runs_from_right(texts, target)):
            for number, one in enumerate(translations):
                if number:
                    self._comma(texts)
                self.word(one.text, style, target)
                differs = one.part_of_speech != of.part_of_speech
                if one.gender or (differs and one.part_of_speech):
                    self._gap = _NO_BREAK
                    self.grammar(one.part_of_speech if differs else "", one.gender)
                self.forms(one.forms, target)
                self.word(_listed(one.labels), Style.LABEL)
                self.word(_in_brackets(one.note), Style.NOTE)

    def _both_sides(self, symbol: str, texts: Sequence[str], styles: Sequence[Style]) -> None:
        """Add a text and its translation, either of which may be empty."""
        sides = [one for one in zip(texts, styles, self._languages, strict=True) if one[0].strip()]
        for number, side in enumerate(sides):
            if number:
                self._attach(f"{_NO_BREAK}–")
            else:
                self.marker(symbol, Style.SYMBOL)
            self.word(*side)

    def marker(self, text: str, style: Style, language: str = "") -> None:
        """Add a number or a symbol, which stays on the line of what follows it."""
        if text:
            self.word(text, style, language)
            self._gap = _NO_BREAK

    def word(self, text: str, style: Style, language: str = "") -> None:
        """Add a text after a space, or nothing if it is empty."""
        if text := " ".join(filter(None, _SPACES.split(text))):
            runs_from_right = self._runs_from_right(text, language)
            with self._direction(runs_from_right):
                self._spans.append(Span(text, style, language, runs_from_right))
            self._gap = " "

    def _attach(self, text: str, style: Style = Style.PUNCTUATION) -> None:
        """Add a text with no space before it."""
        self._spans.append(Span(text, style, "", self._directions[-1]))

    def _comma(self, between: str) -> None:
        is_against = bool(_RIGHT_TO_LEFT.search(between)) and not self._directions[-1]
        self._attach(", " if is_against else _comma_for(between))
        self._gap = ""

    def _runs_from_right(self, text: str, language: str) -> bool:
        if not (letter := _LETTER.search(text)):
            return self._directions[-1]
        # A sentence in Arabic runs from the right even if it starts with a Latin name.
        telling = text if language and is_right_to_left(language) else letter[0]
        return bool(_RIGHT_TO_LEFT.search(telling))

    @contextmanager
    def _direction(self, runs_from_right: bool) -> Iterator[None]:
        """Add the space that was held back, and isolate what follows if its direction differs."""
        if self._gap:
            self._attach(self._gap)
            self._gap = ""
        differs = runs_from_right != self._directions[-1]
        if differs:
            self._attach(START_RIGHT_TO_LEFT if runs_from_right else START_LEFT_TO_RIGHT)
        self._directions.append(runs_from_right)
        yield
        self._directions.pop()
        if differs:
            self._attach(END_DIRECTION)


def _comma_for(text: str) -> str:
    return next((comma for script, comma in _COMMAS if script.search(text)), ", ")


def _listed(texts: Iterable[str]) -> str:
    texts = list(filter(None, texts))
    return _comma_for("".join(texts)).join(texts)


def _in_brackets(text: str) -> str:
    text = text.strip()
    return text if not text or regex.fullmatch(r"\([^()]*\)", text) else f"({text})"
