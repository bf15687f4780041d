"""CoNLL-U: parsed sentences, whose lemmas, tags and dependencies are kept beside their text."""

import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import TYPE_CHECKING

from bilex_gui.formats.bitext.lines import two_files
from bilex_gui.formats.format import DocumentReader, Format
from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.io.limits import require_short
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.values import DocumentPassage
from bilex_gui.model.corpora import Annotations
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted

if TYPE_CHECKING:
    from conllu import TokenList

_COLUMNS = 10
_COMPOUND_MARK = re.compile(r"(?<=[\w-])[#=|](?=\w)")
_OBJECT_RELATIONS = ("obj", "dobj")


Line = tuple[int, str]


def aligned(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    """Read two files in which each sentence translates the same sentence of the other."""
    files = two_files(options, log)
    _require_same_sentences(*files)
    annotations = tuple(log.annotations)  # which stay with their files if the sides are swapped
    for blocks in zip(*map(_blocks, files), strict=True):
        source, target = (_parsed(*side) for side in zip(blocks, files, strict=True))
        if source and target:
            _count_annotations(source, annotations[0])
            _count_annotations(target, annotations[1])
            yield Segment(_text_of(source), _text_of(target))


def passages(options: ImportOptions, log: ImportLog, side: Side) -> Iterator[DocumentPassage]:
    """Yield the text of each sentence."""
    file = TextFile(options, log, side, quiet=True)
    for block in _blocks(file):
        if tokens := _parsed(block, file):
            _count_annotations(tokens, log.annotations[side])
            facts = tokens.metadata
            new_document = facts.get("newdoc id") or ("" if "newdoc" in facts else None)
            yield DocumentPassage(_text_of(tokens), new_document)


def _blocks(file: TextFile) -> Iterator[list[Line]]:
    """Yield the lines of each sentence. Comments that stand alone go with the next."""
    block: list[Line] = []
    length, has_words = 0, False
    for number, line in enumerate(file.lines(), 1):
        if has_words and not line.strip():
            yield block
            block, length, has_words = [], 0, False
        if line.strip():
            block.append((number, line))
            has_words |= not line.startswith("#")
            require_short(length := length + len(line), file.path, "a sentence")
    if has_words:
        yield block


def _require_same_sentences(source: TextFile, target: TextFile) -> None:
    counts, drift, ids_agree = [0, 0], None, False
    for number, blocks in enumerate(zip_longest(_blocks(source), _blocks(target)), 1):
        counts = [count + bool(block) for count, block in zip(counts, blocks, strict=True)]
        one, other = (
            [line for _, line in block or () if line.startswith("# sent_id")] for block in blocks
        )
        ids_agree |= number == 1 and one == other
        if drift is None and ((ids_agree and one != other) or not all(blocks)):
            drift = number
    if counts[0] != counts[1]:
        raise BilexError(
            f"{source.path.name} has {counted(counts[0], 'sentence')}, but {target.path.name} has "
            f"{counts[1]:,}; they drift apart at sentence {drift:,} or before. If they are no "
            "translations, import them as unrelated texts (--kind comparable)."
        )


def _parsed(lines: list[Line], file: TextFile) -> "TokenList | None":
    import conllu  # which most commands never need

    for number, line in lines:
        has_columns = line.startswith("#") or line.rstrip().count("\t") == _COLUMNS - 1
        if UNREADABLE in line or not has_columns:
            cause = (
                UNREADABLE_CAUSE if has_columns else "a word does not have CoNLL-U's ten columns"
            )
            file.damaged(number, cause)
            return None
    try:
        return conllu.parse("\n".join(line for _, line in lines))[0]
    except conllu.exceptions.ParseException as error:
        file.damaged(lines[0][0], f"the sentence there is not CoNLL-U ({error})")
        return None


def _count_annotations(tokens: "TokenList", annotations: Annotations) -> None:
    words = {token["id"]: token for token in tokens if isinstance(token["id"], int)}
    for word in words.values():
        if word["lemma"] != "_" or word["upos"] != "_":
            lemma = "" if word["lemma"] == "_" else _as_written(word["lemma"], word["form"])
            annotations.words[word["form"], lemma, word["upos"].strip("_")] += 1
        if word["deprel"] in _OBJECT_RELATIONS and word["head"] in words:
            annotations.objects[words[word["head"]]["form"], word["form"]] += 1


def _as_written(lemma: str, form: str) -> str:
    """Drop the marks that treebanks put between the parts of a compound: kirja#kauppa."""
    return _COMPOUND_MARK.sub(lambda mark: mark[0] if mark[0] in form else "", lemma)


def _text_of(tokens: "TokenList") -> str:
    """Return a sentence's text. A range, such as im, stands for the words it was split into."""
    if text := tokens.metadata.get("text"):
        return str(text)
    pieces, covered = [], 0
    for token in tokens:
        first, mark, last = (
            token["id"] if isinstance(token["id"], tuple) else (token["id"], "-", token["id"])
        )
        if mark == "-" and first is not None and first > covered:
            covered = last
            pieces += [
                token["form"],
                "" if (token["misc"] or {}).get("SpaceAfter") == "No" else " ",
            ]
    return "".join(pieces).strip()


CONLLU = Format(
    "conllu",
    "CoNLL-U",
    (".conllu", ".conll"),
    DocumentReader(passages, aligned, is_split=True),
    start=re.compile(r"(?:#.*\n)*1(?:-\d+)?(?:\t[^\t\n]+){9}\n"),
    short_title="CoNLL-U",
)
