"""Removes what programs leave in a segment's text: escapes, tags and the marks of menu keys.

Each of them is also ordinary text somewhere, so only what can hardly be anything else is touched.
"""

import html
import re
from collections.abc import Iterable, Iterator
from html.entities import html5

import regex

from bilex_gui.formats.bitext.inline import GAP, closed_up
from bilex_gui.formats.footnotes import SUPERSCRIPT_DIGITS, raised, without_footnote_marks
from bilex_gui.formats.io.xml import xml_safe
from bilex_gui.model.pairs import Languages, Segment

_MAY_NEED_CLEANING = re.compile(rf"[&\\_@{SUPERSCRIPT_DIGITS}]")
_MAY_HAVE_CODES = re.compile(r"[<{}&_~]")

# A text that has been through several tools may have &amp;amp;quot;.
_ENTITY = re.compile(r"&(?:amp;)*(#\d{1,7};|#[xX][0-9a-fA-F]{1,6};|\w{2,30};)")
_CODE_UNITS = re.compile(r"(?:\\u[0-9a-fA-F]{4}|_x[0-9A-F]{4}_)+")  # of Java and JSON; of Office
_BACKSLASHED = re.compile(r"""(?!(?<=['"»«“„‘`])\\.['"»«”“’])\\([nrt'"])""")  # unless it is quoted
_PATH_OR_COMMAND = re.compile(r"""\b[A-Za-z]:\\|\\[^nrt'"]|\\[a-z]+\{|(?<!\S)\\[nrt](?![\w\\])""")
_SPLIT_BY_MOSES = re.compile(r" @([-,./])@ ")

# OmegaT's <f0>, Trados' <1>, memoQ's [1} and {2].
_NUMBERED_TAG = re.compile(r"</?[a-z]{0,2}\d{1,4}(?P<empty> ?/)?>|\[\d+\}|\{\d+\]")
_ATTRIBUTES = r"""(?:\s+[\w:-]+(?:\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+))?){0,30}\s*"""
_TAG = re.compile(rf"<(/?)([A-Za-z][\w:.-]*)({_ATTRIBUTES})(/?)>")
_OBSTRUCTIVE_TAG = re.compile(r"\w(?:(?:<|&lt;)/?\w+ ?/?(?:>|&gt;)){1,9}\w|<\w+\s+[\w:-]+=")
_ESCAPED_TAG = re.compile(r"&lt;(/?[A-Za-z](?:[^&<>]|&quot;){0,300})&gt;")
_NO_TEXT = re.compile(
    r"<(style|script)\b[^<>]*>[^<]*</\1>|<sup>(?:<a [^<>]*>\W?\d+\W?</a>|\[\d+\])</sup>", re.I
)
_SUPERSCRIPT = re.compile(r"<sup>(\d+)</sup>", re.IGNORECASE)
_BLOCK = re.compile(r"br\d*|hr|img|p|li|d[dt]|div|[ou]l|t[dhr]|table|title|ph|x\d*")
_OFTEN_UNCLOSED = re.compile(r"br|hr|img|li|p")
_KNOWN_TAG = re.compile(rf"{_BLOCK.pattern}|a|font|span|input|g|[be]x|[be]pt|[a-z]{{1,2}}\d+")
_SPACES = re.compile("  +")

# GTK's mark, that of Qt and Windows, and LibreOffice's.
_MENU_MARKS = "_&~"
_KEY_IN_BRACKETS = re.compile(rf"\s?[(（][{_MENU_MARKS}][A-Za-z0-9][)）]")
_LETTERS = r"[\p{L}\p{M}]*+"
_MARKED_WORD = regex.compile(
    rf"(?<![\w\\/$%{{=?.@{_MENU_MARKS}])({_LETTERS})([{_MENU_MARKS}])(\p{{L}}{_LETTERS})"
    rf"(?![\w\\;(=}}{_MENU_MARKS}]|\.\w)"
)
_LONGEST_LABEL = 300
_LONGEST_LOOSE_PIECE = 2


def unescaped(segments: Iterable[Segment], languages: Languages) -> Iterator[Segment]:
    """Yield segments from any file without their escapes and footnote marks."""
    needs_cleaning = _MAY_NEED_CLEANING.search
    for segment in segments:
        if needs_cleaning(segment[0]) or needs_cleaning(segment[1]):
            yield Segment(*map(without_footnote_marks, map(_unescaped, segment), languages))
        else:
            yield segment


def without_codes(segments: Iterable[Segment], *, keeps_simple_tags: bool) -> Iterator[Segment]:
    """Yield a translation tool's segments without the tags and menu marks that it left as text.

    A simple tag, such as <b>, has no attributes and cuts no word in two.
    """
    has_codes = _MAY_HAVE_CODES.search
    for segment in segments:
        if has_codes(segment[0]) or has_codes(segment[1]):
            texts = list(map(_without_numbered_tags, segment))
            if not keeps_simple_tags or any(map(_OBSTRUCTIVE_TAG.search, texts)):
                texts = list(map(_without_tags, texts))
            yield _without_menu_marks(*texts)
        else:
            yield segment


def without_entities(text: str) -> str:
    def character(entity: re.Match[str]) -> str:
        if entity[1][0] == "#" or entity[1] in html5:
            return xml_safe(html.unescape(f"&{entity[1]}"))
        return f"&{entity[1]}"

    return _ENTITY.sub(character, text)


def _unescaped(text: str) -> str:
    text = _CODE_UNITS.sub(_from_code_units, without_entities(text))
    if "\\" in text and not _PATH_OR_COMMAND.search(text):
        text = _BACKSLASHED.sub(lambda escape: " " if escape[1].isalpha() else escape[1], text)
    return _SPLIT_BY_MOSES.sub(r"\1", text)


def _from_code_units(escapes: re.Match[str]) -> str:
    digits = re.sub(r"[\\ux_]", "", escapes[0])
    return xml_safe(bytes.fromhex(digits).decode("utf-16-be", "ignore"))


def _without_numbered_tags(text: str) -> str:
    return closed_up(_NUMBERED_TAG.sub(lambda tag: GAP if tag["empty"] else "", text))


def _without_tags(marked_up: str) -> str:
    """Remove the tags that are closed, or plainly HTML's or a tool's. A lone <name> is text."""
    text = _NO_TEXT.sub(GAP, _ESCAPED_TAG.sub(r"<\1>", marked_up))
    text = _SUPERSCRIPT.sub(lambda number: raised(number[1]), text)
    closed = {name.lower() for slash, name, _, _ in _TAG.findall(text) if slash}

    def replacement(tag: re.Match[str]) -> str:
        name, is_empty = tag[2].lower(), bool(tag[4])
        is_evident = _KNOWN_TAG.fullmatch(name) and (is_empty or "=" in tag[3])
        if not (name in closed or is_evident or _OFTEN_UNCLOSED.fullmatch(name)):
            return tag[0]
        return GAP if is_empty or _BLOCK.fullmatch(name) else ""

    text = closed_up(_TAG.sub(replacement, text))
    return text if text == marked_up else _SPACES.sub(" ", text)


def _without_menu_marks(source: str, target: str) -> Segment:
    """Remove each side's one mark, if either side's is surely that of a menu key."""
    if max(len(source), len(target)) > _LONGEST_LABEL:
        return Segment(source, target)
    texts = [_KEY_IN_BRACKETS.sub("", text) for text in (source, target)]
    words = list(map(_marked_word, texts, texts[::-1]))
    if texts == [source, target] and not any(map(_is_menu_key, words, texts[::-1])):
        return Segment(source, target)
    return Segment(
        *(
            (text[: word.start(2)] + text[word.end(2) :] if word else text).replace("&&", "&")
            for text, word in zip(texts, words, strict=True)
        )
    )


def _marked_word(text: str, other_side: str) -> regex.Match[str] | None:
    words = list(_MARKED_WORD.finditer(text))
    if len(words) > 1:
        words = [word for word in words if _is_menu_key(word, other_side)]
    return words[0] if len(words) == 1 else None


def _is_menu_key(word: regex.Match[str] | None, other_side: str) -> bool:
    """Tell E_xit and &Open from user_id, FILE_NAME, R&D and ~alice."""
    if word is None:
        return False
    before, _, after = word.groups()
    is_translated = word[0] not in other_side
    if not before:
        return is_translated or not after.islower()
    if not after.islower():
        return False
    shorter = min(len(before), len(after))
    if before.istitle():
        return is_translated or shorter <= _LONGEST_LOOSE_PIECE
    return is_translated and shorter == 1
