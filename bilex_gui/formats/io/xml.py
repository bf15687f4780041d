"""Streams the elements of XML files, sound or damaged, and makes text fit for XML."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from lxml import etree

from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile, damage_message
from bilex_gui.formats.io.limits import DEEPEST_XML, LONGEST_PIECE, LimitError, require_short
from bilex_gui.runtime.errors import BilexError, DamagedInputError

Element = etree._Element
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

_SAFE: dict[str, Any] = {
    "load_dtd": False,
    "no_network": True,
    "resolve_entities": "internal",
    "remove_comments": True,
    "remove_pis": True,
}
_DECLARATION = re.compile(r"\A(\s*)<\?xml\s[^>]*\?>")
_PREFIX = r"(?:[\w.-]+:)?"
_FIRST_TAG = re.compile(rf"<{_PREFIX}([\w.-]+)[\s/>]")
_START_TAG = re.compile(r"""<([\w.:-]+)(?:\s+[\w.:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*>""")
_BARE_AMPERSAND = re.compile(r"&(?!#?\w+;)")
_LONGEST_LIKELY_TAG = 1000
_COMMENT = re.compile(r"<!--.*?(-->|\Z)", re.DOTALL)
_VERBATIM_ENDS = {"<![CDATA[": "]]>", "<!--": "-->"}
_VERBATIM = re.compile("|".join(map(re.escape, _VERBATIM_ENDS)))
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ENDS_EARLY = "the file ends too early"
_CONTROL_CHARACTER = "it has a control character that XML forbids"
_CAUSES = {
    str(ord(UNREADABLE)): UNREADABLE_CAUSE,
    "EntityRef": "an & is not written as &amp;",
    "StartTag: invalid element name": "a < is not written as &lt;",
    "Premature end": _ENDS_EARLY,
    "invalid xmlChar": _CONTROL_CHARACTER,
    "out of allowed range": _CONTROL_CHARACTER,
    "invalid Char": _CONTROL_CHARACTER,
}
_EXCESSES = {
    "Excessive depth": f"nests its elements over {DEEPEST_XML} deep",
    "amplification": "has entities that expand to many times its size",
    "entity nesting": "has entities that expand to many times its size",
    "Text node too long": "has a text of over 10 MB in one element",
    "Buffer size limit": "has a text of over 10 MB in one element",
}

Names = str | Sequence[str]


def xml_safe(text: str) -> str:
    return _FORBIDDEN.sub("", text)


def name_of_element(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def root_name(head: str) -> str | None:
    """Return the first element's name, or None if the text does not start like markup."""
    first = head.lstrip().startswith("<") and _FIRST_TAG.search(_COMMENT.sub("", head))
    return first[1] if first else None


def elements(
    file: TextFile,
    *,
    root: Names,
    unit: Names,
    others: Sequence[str] = (),
    within: Sequence[str] = (),
    unread: Sequence[str] = (),
) -> Iterator[Element]:
    """Yield each `unit` element, and the `others` of a sound file. Each is cleared after use.

    Even in a damaged file, a unit has its root and its ancestors named `within`, with their
    attributes. What the elements named `unread` hold never reaches the parser, whatever its size.
    """
    roots, units = ([names] if isinstance(names, str) else list(names) for names in (root, unit))
    rest = file.blocks()
    # The text is decoded already, and lxml refuses text that still declares an encoding.
    head = _DECLARATION.sub(r"\1", next(rest))
    if not head.lstrip().startswith("<") or root_name(head) not in (*roots, None):
        kind = roots[-1].upper()
        raise BilexError(f"{file.path.name} is not a {kind} file, whatever its name says.")
    blocks: Iterator[str] = chain([head], rest)
    if unread or file.skip_damaged:
        blocks = _with_only_true_tags(blocks)
    if unread:
        blocks = _emptied(unread, blocks)
    if file.skip_damaged:
        return _each_alone(blocks, units, [*roots, *within], file)
    return streamed(blocks, [*units, *others], file.path)


def parsed(text: str, path: Path) -> Element:
    """Parse a small piece of XML. If it is broken, a `ValueError` tells the cause."""
    try:
        return etree.fromstring(_DECLARATION.sub("", text), etree.XMLParser(**_SAFE))
    except etree.XMLSyntaxError as error:
        raise ValueError(_cause(error, path)) from error


def found_in(file: TextFile, pattern: re.Pattern[str]) -> Iterator[str]:
    """Yield what a pattern finds in the tags, some of it twice, far faster than a parser."""
    last = ""
    for block in file.blocks():
        yield from dict.fromkeys(pattern.findall(last + block))
        last = block[-_LONGEST_LIKELY_TAG:]


def streamed(blocks: Iterable[str | bytes], names: Sequence[str], path: Path) -> Iterator[Element]:
    """Yield the named elements of sound XML, each as it ends."""
    parser = etree.XMLPullParser(events=["end"], tag=[f"{{*}}{name}" for name in names], **_SAFE)
    block: str | bytes | None = ""
    held = 0
    try:
        for block in chain(blocks, [None]):
            parser.close() if block is None else parser.feed(block)
            held += len(block or "")
            last = None
            for _, element in parser.read_events():
                assert isinstance(element, Element)
                yield (last := element)
                element.clear()
            if last is not None and _forget_before(last, names):
                held = 0
            require_short(held, path, "a unit, with its markup,")
    except etree.XMLSyntaxError as error:
        cause = _cause(error, path)
        # The parser waits for the ; of a bare & until the file ends, so that shows only now.
        if block is None and "EntityRef" not in str(error):
            cause = _ENDS_EARLY
        raise DamagedInputError(damage_message(path, error.lineno or 1, cause)) from error


def _forget_before(element: Element, names: Sequence[str]) -> bool:
    """Free what has been read. Return False if a wanted element around this one prevents it."""
    lineage = [element, *element.iterancestors()]
    if any(name_of_element(ancestor) in names for ancestor in lineage[1:]):
        return False
    for child, parent in pairwise(lineage):
        del parent[: parent.index(child)]
    return True


def _with_only_true_tags(blocks: Iterator[str]) -> Iterator[str]:
    """Escape CDATA sections and drop comments, so that a search for tags finds none in them."""
    rest = ""
    for block in blocks:
        rest += block
        pieces: list[str] = []
        done = 0
        while found := _VERBATIM.search(rest, done):
            closing = _VERBATIM_ENDS[found[0]]
            if (end := rest.find(closing, found.end())) < 0:
                break
            inner = rest[found.end() : end]
            pieces += (
                rest[done : found.start()],
                (_line_ends if closing == "-->" else escape)(inner),
            )
            done = end + len(closing)
        # What is still open waits for the next block, as may the first letters of an opening.
        cut = found.start() if found else rest.rfind("<", max(done, len(rest) - len("<![CDATA[")))
        if cut < 0 or len(rest) - cut > LONGEST_PIECE:
            cut = len(rest)
        yield "".join(pieces) + rest[done:cut]
        rest = rest[cut:]
    yield rest


def _emptied(names: Sequence[str], blocks: Iterator[str]) -> Iterator[str]:
    """Yield the text without what the named elements hold, but with its line ends."""
    opening = re.compile(rf"<({'|'.join(names)})(?:\s[^<>]*)?(?<!/)>")
    closing, rest = None, ""
    for block in blocks:
        rest += block
        while found := (closing or opening).search(rest):
            if closing:
                yield _line_ends(rest[: found.start()]) + found[0]
            else:
                yield rest[: found.end()]
            closing = None if closing else re.compile(rf"</{found[1]}\s*>")
            rest = rest[found.end() :]
        # A tag may lie across two blocks.
        cut = rest.rfind("<", -_LONGEST_LIKELY_TAG)
        done, rest = (rest, "") if cut < 0 else (rest[:cut], rest[cut:])
        yield _line_ends(done) if closing else done
    yield rest


def _line_ends(text: str) -> str:
    return "\n" * text.count("\n")


def _each_alone(
    blocks: Iterator[str], units: list[str], within: list[str], file: TextFile
) -> Iterator[Element]:
    """Parse each unit on its own, so that a broken one costs no other.

    lxml's `recover` would silently drop & and < from the sound units that follow.
    """
    parser = etree.XMLParser(**_SAFE)
    unit = f"{_PREFIX}(?:{'|'.join(units)})"
    closing = re.compile(rf"</{unit}\s*>|\A<{unit}\b[^<>]*/>")
    opening = re.compile(rf"<{_PREFIX}({'|'.join(units + within)})[\s/>]")
    around: dict[str, str] = {}
    for line, text in _pieces_from(opening, blocks, file.path):
        if root_name(text[:_LONGEST_LIKELY_TAG]) in within:
            if tag := _START_TAG.match(text):
                around[tag[1]] = _BARE_AMPERSAND.sub("&amp;", " ".join(tag[0].split()))
            continue
        end = closing.search(text)
        ends = (f"</{name}>" for name in reversed(around))
        try:
            element = etree.fromstring(
                "".join([*around.values(), text[: end.end()] if end else text, *ends]), parser
            )
        except etree.XMLSyntaxError as error:
            file.damaged(line + (error.lineno or 1) - 1, _cause(error, file.path))
        else:
            for _ in around:
                element = element[0]
            yield element


def _pieces_from(
    opening: re.Pattern[str], blocks: Iterator[str], path: Path
) -> Iterator[tuple[int, str]]:
    """Yield the text from each opening tag to the next, with the line on which it starts."""
    line, rest = 1, ""
    for block in blocks:
        rest += block
        require_short(len(rest), path, "a unit, with its markup,")
        recent = rest[-len(block) - _LONGEST_LIKELY_TAG :]
        if not opening.search(recent):
            continue
        done = 0
        for match in opening.finditer(rest):
            if opening.match(piece := rest[done : match.start()]):
                yield line, piece
            line += piece.count("\n")
            done = match.start()
        rest = rest[done:]
    starts = [match.start() for match in opening.finditer(rest)]
    for start, end in pairwise([0, *starts, len(rest)]):
        if opening.match(piece := rest[start:end]):
            yield line, piece
        line += piece.count("\n")


def _cause(error: etree.XMLSyntaxError, path: Path) -> str:
    """Return an error's cause in the user's words, or raise if it is a limit and no damage."""
    message = re.sub(r",? line \d+, column \d+.*", "", str(error.msg), flags=re.DOTALL).strip()
    for symptom, excess in _EXCESSES.items():
        if symptom in message:
            raise LimitError(path.name, excess) from error
    plain = (cause for symptom, cause in _CAUSES.items() if symptom in message)
    return next(plain, f"it is not well-formed XML ({message})")
