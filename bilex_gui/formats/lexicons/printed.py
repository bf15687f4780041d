"""Writes one web page that reads and prints as a dictionary, and needs no other file."""

from collections.abc import Iterator
from html import escape
from itertools import groupby
from pathlib import Path

from bilex_gui.formats.format import Format, Writer
from bilex_gui.formats.lexicons.entry_parts import STATUS_REMARKS, examples_of, general_examples
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.entries import Entry, Example
from bilex_gui.model.pairs import Languages
from bilex_gui.text.alphabet import initial
from bilex_gui.text.languages.tags import is_right_to_left, name_of

_MOST_LETTERS = 70  # a script with more, such as Chinese, gets no headings
_STYLE = """
:root { color-scheme: light dark; --accent: #1f4e8c; --quiet: #5a6068; --bad: #a3261e; }
@media screen and (prefers-color-scheme: dark) {
  :root { --accent: #8fb8ff; --quiet: #a9afb8; --bad: #ff9a92; }
}
body { font: 1.02rem/1.4 Charter, Cambria, "Noto Serif", Georgia, serif;
  max-width: 62rem; margin: 2.5rem auto; padding: 0 1.5rem; }
header { text-align: center; margin-bottom: 1.5rem; }
h1 { font-size: 2.2em; font-weight: normal; margin: 0; }
header p, .example, .note, .label { color: var(--quiet); }
nav a { display: inline-block; padding: 0 .3em; color: var(--accent); text-decoration: none; }
nav, h2 { text-transform: uppercase; }
h2 { color: var(--accent); font-size: 1.6em; font-weight: normal; margin: 1em 0 .4em;
  border-bottom: 1px solid; break-after: avoid; }
section { columns: 19rem 2; column-gap: 2.2em; column-rule: 1px solid #8884; }
article { padding-inline-start: 1em; margin-bottom: .45em; break-inside: avoid;
  overflow-wrap: anywhere; }
article p { margin: 0; }
article p:first-child { text-indent: -1em; }
dfn { font-style: normal; font-weight: bold; color: var(--accent); }
.part-of-speech { font-style: italic; }
.label { font-variant: small-caps; font-size: .9em; }
.number { font-weight: bold; font-size: .85em; }
.forbidden .label { color: var(--bad); }
.example, .note { font-size: .9em; }
.example > bdi:first-child[dir=ltr] { font-style: italic; }
.note { white-space: pre-line; }
@page { margin: 18mm 16mm; @bottom-center { content: counter(page); } }
@media print {
  body { font-size: 9.5pt; max-width: none; margin: 0; padding: 0; }
  section { columns: 2; }
  nav { display: none; }
}
"""


def write(dictionary: Lexicon, path: Path) -> None:
    path.write_bytes("\n".join(_lines(dictionary)).encode())


def _lines(dictionary: Lexicon) -> Iterator[str]:
    source, target = languages = dictionary.languages
    title, count = escape(dictionary.title), len(dictionary.entries)
    sections = [
        (letter, list(entries))
        for letter, entries in groupby(
            dictionary.entries, lambda entry: initial(entry.headword, source)
        )
    ]
    if len(sections) > _MOST_LETTERS:
        sections = [("", list(dictionary.entries))]
    yield f'<!DOCTYPE html>\n<html {_language(source)}>\n<head>\n<meta charset="utf-8">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield f"<title>{title}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n<header>"
    yield f'<h1 dir="auto">{title}</h1>'
    size = f"{count:,} {'entry' if count == 1 else 'entries'}"
    yield f"<p {_language('en')}>{escape(f'{name_of(source)}–{name_of(target)}')} · {size}</p>"
    links = (f'<a href="#letter{n}">{escape(letter)}</a>' for n, (letter, _) in enumerate(sections))
    if len(sections) > 1:
        yield f"<nav>{' '.join(links)}</nav>"
    yield "</header>\n<main>"
    for number, (letter, entries) in enumerate(sections):
        if letter:
            yield f'<h2 id="letter{number}">{escape(letter)}</h2>'
        yield "<section>"
        yield from (_article(entry, languages) for entry in entries)
        yield "</section>"
    yield "</main>\n</body>\n</html>\n"


def _article(entry: Entry, languages: Languages) -> str:
    part_of_speech, subject, note = entry.details
    words = [f"<dfn>{_isolated(entry.headword, languages.source)}</dfn>"]
    if part_of_speech:
        words.append(f'<bdi class="part-of-speech">{escape(part_of_speech)}</bdi>')
    if subject:
        words.append(f'<bdi class="label">[{escape(subject)}]</bdi>')
    is_numbered = len(entry.having(Status.ACCEPTED)) > 1
    for number, pair in enumerate(entry.translations, 1):
        mark = ""
        if is_numbered and pair.status is Status.ACCEPTED:
            mark = f'<bdi class="number">{number}</bdi>&nbsp;'
        elif number > 1:
            mark = "· "
        words.append(mark + _translation(pair, languages.target))
    examples = [one for pair in entry.translations for one in examples_of(entry, pair)]
    paragraphs = [f"<p>{' '.join(words)}</p>"]
    paragraphs += [_example(one, languages) for one in examples + general_examples(entry)]
    if note:
        paragraphs.append(f'<p class="note"><bdi>{escape(note)}</bdi></p>')
    return f"<article>{''.join(paragraphs)}</article>"


def _translation(pair: Decision, language: str) -> str:
    text = _isolated(pair.target, language)
    if pair.status is Status.ACCEPTED:
        return text
    label = f'<bdi class="label" lang="en">({STATUS_REMARKS[pair.status]})</bdi>'
    return f'<span class="{pair.status}">{text} {label}</span>'


def _example(example: Example, languages: Languages) -> str:
    sides = zip((example.source, example.target), languages, strict=True)
    sentences = (_isolated(text, language) for text, language in sides if text)
    return f'<p class="example">◇&nbsp;{" — ".join(sentences)}</p>'


def _isolated(text: str, language: str) -> str:
    """So that neither text's direction reorders the other's words and punctuation."""
    return f"<bdi {_language(language)}>{escape(text)}</bdi>"


def _language(tag: str) -> str:
    return f'lang="{escape(tag)}" dir="{"rtl" if is_right_to_left(tag) else "ltr"}"'


PRINTED = Format(
    "html",
    "Printed dictionary",
    (".html", ".htm"),
    writers=(
        Writer(
            "The entries in two columns, under the letters of the alphabet. Open it in a web "
            "browser to read it, print it or save it as a PDF.",
            write,
        ),
    ),
)
