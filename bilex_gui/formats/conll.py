"""CoNLL-U: parsed sentences, whose lemmas, tags and dependencies are kept beside their text."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import TYPE_CHECKING

from bilex_gui.formats.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile
from bilex_gui.formats.limits import require_short
from bilex_gui.formats.lines import two_files
from bilex_gui.formats.naming import tags_in_names
from bilex_gui.formats.reading import Reading
from bilex_gui.model.corpora import Annotations
from bilex_gui.model.pairs import Segment
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted

if TYPE_CHECKING:
    from conllu import TokenList

_COLUMNS = 10
_OBJECT_RELATIONS = ("obj", "dobj")


Line = tuple[int, str]


def languages(reading: Reading) -> list[str]:
    return tags_in_names(reading)


def read(reading: Reading) -> Iterator[Segment]:
    """Two files in which each sentence translates the same sentence of the other."""
    files = two_files(reading)
    _require_same_sentences(*files)
    annotations = tuple(reading.annotations)  # which stay with their files if the sides are swapped
    for blocks in zip(*map(_blocks, files), strict=True):
        source, target = (_parsed(*side, reading) for side in zip(blocks, files, strict=True))
        if source and target:
            _note(source, annotations[0])
            _note(target, annotations[1])
            yield Segment(_text_of(source), _text_of(target))


def sentences(
    file: TextFile, reading: Reading, annotations: Annotations
) -> Iterator[tuple[str | None, str]]:
    """Each sentence's text, after the name of the document that it opens, if it opens one."""
    for block in _blocks(file):
        if tokens := _parsed(block, file, reading):
            _note(tokens, annotations)
            facts = tokens.metadata
            yield facts.get("newdoc id") or ("" if "newdoc" in facts else None), _text_of(tokens)


def _blocks(file: TextFile) -> Iterator[list[Line]]:
    """The lines of each sentence. Comments that stand alone go with the next."""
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


def _parsed(lines: list[Line], file: TextFile, reading: Reading) -> "TokenList | None":
    import conllu  # which most commands never need

    for number, line in lines:
        has_columns = line.startswith("#") or line.rstrip().count("\t") == _COLUMNS - 1
        if UNREADABLE in line or not has_columns:
            cause = (
                UNREADABLE_CAUSE if has_columns else "a word does not have CoNLL-U's ten columns"
            )
            reading.damaged(file.path, number, cause)
            return None
    try:
        return conllu.parse("\n".join(line for _, line in lines))[0]
    except conllu.exceptions.ParseException as error:
        reading.damaged(file.path, lines[0][0], f"the sentence there is not CoNLL-U ({error})")
        return None


def _note(tokens: "TokenList", annotations: Annotations) -> None:
    words = {token["id"]: token for token in tokens if isinstance(token["id"], int)}
    for word in words.values():
        if word["lemma"] != "_" or word["upos"] != "_":
            lemma = "" if word["lemma"] == "_" else word["lemma"]
            annotations.words[word["form"], lemma, word["upos"].strip("_")] += 1
        if word["deprel"] in _OBJECT_RELATIONS and word["head"] in words:
            annotations.objects[words[word["head"]]["form"], word["form"]] += 1


def _text_of(tokens: "TokenList") -> str:
    """A range, such as im, stands for the words that it was split into."""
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
