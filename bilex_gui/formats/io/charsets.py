"""The encoding of a file that is not Unicode: the one that it declares, or its language's."""

import codecs
import re
from collections.abc import Iterable

import webencodings

from bilex_gui.text.languages import code_pages_of
from bilex_gui.text.languages.tags import is_tag, standard_tag

WESTERN = "windows-1252"

# As XML, HTML, PO and USFM declare it.
_DECLARED = re.compile(
    rb"""(?:(?:<\?xml[^<>]*encoding|(?:<meta[^<>]*|Content-Type:[^":]*)charset)\s*=\s*["']?"""
    rb"|\\ide\s)\s*([\w.-]+)",
    re.IGNORECASE,
)
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_NUMBERED_PAGE = re.compile(r"\A(?:cp-?)?(?=\d{3,4}\Z)")
# Browsers read more under these names than Python does.
_WIDER = {"gbk": "gb18030", "euc-jp": "euc-jis-2004", "iso-2022-jp": "iso-2022-jp-ext"}
_NO_ENCODINGS = ("replacement", "x-user-defined")


def declared_encoding(head: bytes) -> str | None:
    """Return the older encoding that a file declares, as browsers read it.

    Programs that declare Latin-1 or Shift JIS write the Windows code page, which has more letters.
    """
    if not (declaration := _DECLARED.search(_COMMENT.sub(b"", head))):
        return None
    label = _NUMBERED_PAGE.sub("cp", declaration[1].decode().lower())
    known = webencodings.lookup(label)
    if known and known.name not in _NO_ENCODINGS:
        name, codec = str(known.name), str(known.codec_info.name)
        is_same = is_text_encoding(name) and codecs.lookup(name).name == codec
        label = _WIDER.get(name, name if is_same else codec)
    return label if is_text_encoding(label) and not label.startswith("utf") else None


def usual_code_page(languages: Iterable[str], clues: str) -> str:
    """Return the first code page that any of the languages has.

    The clues, a file's name and start, may tell the script that a bare tag leaves open.
    """
    for language in languages:
        named = re.search(rf"(?i)(?<![a-z]){re.escape(language)}(?:[-_@][a-z]+)+", clues)
        is_told = named and is_tag(named[0]) and "-" not in language
        if pages := code_pages_of(standard_tag(named[0]) if named and is_told else language):
            return pages[0]
    return WESTERN


def is_text_encoding(name: str) -> bool:
    try:
        "text".encode(name).decode(name, "replace")
    except (LookupError, ValueError):
        return False
    return True
