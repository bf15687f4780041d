"""Writes one web page that reads and prints as a dictionary, and needs no other file."""

from collections.abc import Iterator
from html import escape
from pathlib import Path

from bilex_gui.formats.format import Format, Writer
from bilex_gui.formats.lexicons.printed.book import (
    PRINTED_FIELDS,
    is_printed,
    sections_of,
    subtitle_of,
)
from bilex_gui.formats.lexicons.printed.layout import (
    END_DIRECTION,
    START_LEFT_TO_RIGHT,
    START_RIGHT_TO_LEFT,
    Span,
    paragraphs_of,
)
from bilex_gui.formats.lexicons.printed.styles import ENTRY_GAP, INDENT, Ink, Style
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.entries import Entry
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import is_right_to_left

_ISOLATES = {
    START_LEFT_TO_RIGHT: '<bdi dir="ltr">',
    START_RIGHT_TO_LEFT: '<bdi dir="rtl">',
    END_DIRECTION: "</bdi>",
}
_PAGE_STYLE = """
@media screen and (prefers-color-scheme: dark) {
  :root { --text: #e8eaed; --accent: #8fb8ff; --quiet: #a9afb8; --bad: #ff9a92; }
}
body { font: 1.05rem/1.35 Charter, Cambria, "Noto Serif", Georgia, serif; color: var(--text);
  max-width: 62rem; margin: 2.5rem auto; padding: 0 1.5rem; }
header { text-align: center; margin-bottom: 1.5rem; }
h1 { font-size: 2.2em; font-weight: normal; margin: 0; }
header p { color: var(--quiet); }
nav a { display: inline-block; padding: 0 .3em; color: var(--accent); text-decoration: none; }
h2 { color: var(--accent); font-size: 1.6em; font-weight: normal; margin: 1em 0 .4em;
  border-bottom: 1px solid; break-after: avoid; }
section { columns: 19rem var(--columns); column-gap: 2.2em; column-rule: 1px solid #8884; }
article { padding-inline-start: var(--indent); margin-bottom: var(--gap);
  overflow-wrap: anywhere; }
article p { margin: 0; }
.entry { text-indent: calc(-1 * var(--indent)); }
dfn { font-style: normal; }
article .upright { font-style: normal; }
@media print {
  body { font-size: 9.5pt; max-width: none; margin: 0; padding: 0; }
  section { columns: var(--columns); }
  nav { display: none; }
}
"""


def write(lexicon: Lexicon, path: Path) -> None:
    path.write_bytes("\n".join(_lines(lexicon)).encode())


def _lines(lexicon: Lexicon) -> Iterator[str]:
    source, sections = lexicon.languages.source, sections_of(lexicon)
    title = escape(lexicon.printed_title)
    direction = "rtl" if is_right_to_left(source) else "ltr"
    yield f'<!DOCTYPE html>\n<html lang="{escape(source)}" dir="{direction}">'
    yield '<head>\n<meta charset="utf-8">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield f"<title>{title}</title>\n<style>"
    yield from _style_sheet(lexicon)
    yield f'</style>\n</head>\n<body>\n<header>\n<h1 dir="auto">{title}</h1>'
    yield f'<p lang="en" dir="ltr">{escape(subtitle_of(lexicon))}</p>'
    if len(sections) > 1:
        links = (f'<a href="#letter{n}">{escape(one.letter)}</a>' for n, one in enumerate(sections))
        yield f"<nav>{' '.join(links)}</nav>"
    yield "</header>\n<main>"
    for number, (letter, entries) in enumerate(sections):
        lexicon.advance(number / len(sections))
        if letter:
            yield f'<h2 id="letter{number}">{escape(letter)}</h2>'
        yield "<section>"
        yield from (_article(entry, lexicon.languages) for entry in entries)
        yield "</section>"
    yield "</main>\n</body>\n</html>\n"


def _style_sheet(lexicon: Lexicon) -> Iterator[str]:
    inks = " ".join(f"--{ink.name.lower()}: {ink.value};" for ink in Ink)
    yield f":root {{ color-scheme: light dark; {inks}"
    yield f"  --columns: {lexicon.page.columns}; --indent: {INDENT}em; --gap: {ENTRY_GAP}em; }}"
    yield f"@page {{ size: {lexicon.page.paper}; margin: 18mm 16mm;"
    yield "  @bottom-center { content: counter(page); } }"
    for style in Style:
        look = style.look
        rules = {
            f"color: var(--{look.ink.name.lower()});": look.ink is not Ink.TEXT,
            f"font-size: {look.scale}em;": look.scale != 1,
            "font-weight: bold;": look.bold,
            "font-style: italic;": look.italic,
            "font-family: Arial, Helvetica, sans-serif;": look.sans_serif,
            "font-variant: small-caps;": look.small_capitals,
            "vertical-align: super; font-size: .7em; line-height: 0;": look.superscript,
        }
        if wanted := [rule for rule, applies in rules.items() if applies]:
            yield f".{_class_of(style)} {{ {' '.join(wanted)} }}"
    yield _PAGE_STYLE


def _article(entry: Entry, languages: Languages) -> str:
    paragraphs = (
        f'<p class="{_class_of(one.style)}">{"".join(map(_markup, one.spans))}</p>'
        for one in paragraphs_of(entry, languages)
    )
    return f"<article>{''.join(paragraphs)}</article>"


def _markup(span: Span) -> str:
    if span.style is Style.PUNCTUATION:
        return _ISOLATES.get(span.text) or escape(span.text)
    tag = "dfn" if span.style is Style.HEADWORD else "span"
    classes = _class_of(span.style) + (" upright" if span.stays_upright else "")
    language = f' lang="{escape(span.language)}"' if span.language else ""
    return f'<{tag} class="{classes}"{language}>{escape(span.text)}</{tag}>'


def _class_of(style_name: str) -> str:
    return style_name.lower().replace(" ", "-")


WEB_PAGE = Format(
    "html",
    "Web page",
    (".html", ".htm"),
    writers=(
        Writer(
            "The dictionary as one page for any web browser, with a link to each letter. It needs "
            "no other file, so you can send it or put it on a website.",
            write,
            fields=PRINTED_FIELDS,
            holds=is_printed,
        ),
    ),
)
