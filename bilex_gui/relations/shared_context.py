"""What two words have in common in unaligned text: their contexts, and their matched documents."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import (
    even_sample,
    locate_segment,
    occurrences,
    read_segment,
    tokenize,
)
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import SharedContext
from bilex_gui.relations.known_pairs import CandidateIndex, PairId, TermId
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.progress import Advance, portion
from bilex_gui.store import corpora
from bilex_gui.store.work import decisions, seeds

_TOKENS_READ = 6000
_WINDOW = 10  # tokens on each side of a term
_CONTEXTS_NAMED, _DOCUMENTS_NAMED = 6, 3


def shared_context(run_index: CandidateIndex, pair: Pair, advance: Advance) -> SharedContext:
    index, contexts, segments = run_index.index, [], []
    for side in Side:
        found = occurrences(index, side, pair[side])
        segments.append(found.segments[~index.is_aligned[found.segments]])
        contexts.append(
            _contexts(index, side, found.words, segments[side], portion(advance, side, 2))
        )
    ones, others = contexts
    # Each word is named once, with the partner that gives it the most weight.
    shared = sorted(
        (-min(ones[one][0], others[other][0]), ones[one][1], others[other][1])
        for one, other in _translations(run_index, ones)
        if one in ones and other in others
    )
    named: dict[str, str] = {}
    for _, source, target in shared:
        if source not in named and target not in named.values() and len(named) < _CONTEXTS_NAMED:
            named[source] = target
    return SharedContext(list(map(Pair._make, named.items())), *_documents(index, *segments))


def _contexts(
    index: CorpusIndex, side: Side, term: list[int], segments: Ints, advance: Advance
) -> dict[TermId, tuple[float, str]]:
    """Return the weight and text of each content word that is unusually common near a term."""
    words, counts = index.words(side), Counter[int]()
    sample = even_sample(segments, index.lengths[side][segments], _TOKENS_READ).tolist()
    for number, segment in enumerate(sample):
        advance(number / len(sample))
        tokenized = tokenize(index, side, segment, read_segment(index, segment)[side])
        for start in tokenized.starts_of(term):
            counts.update(tokenized.words[max(start - _WINDOW, 0) : start + len(term) + _WINDOW])
    scale = words.frequencies.sum() / max(counts.total(), 1)
    weights = {
        word: np.sqrt(n) * np.log(n * scale / words.frequencies[word]) for word, n in counts.items()
    }
    return {
        (int(words.signatures[word]), 1): (weight, words.names[word])
        for word, weight in weights.items()
        if weight > 0 and words.classes[word] == WordClass.CONTENT and word not in term
    }


def _translations(run_index: CandidateIndex, sources: Iterable[TermId]) -> set[PairId]:
    """Return likely translations: identical words, first candidates, seeds and accepted pairs."""
    with run_index.index.store.reading() as db:
        known = [*seeds.every(db), *decisions.accepted_pairs(db)]
    known_ids = (map(run_index.term_id, Side, pair) for pair in known)
    firsts = (ids for ids, (_, rank) in run_index.candidates_of(sources).items() if rank == 1)
    return {
        *((one, one) for one in sources),
        *firsts,
        *((one, other) for one, other in known_ids if one and other),
    }


def _documents(index: CorpusIndex, sources: Ints, targets: Ints) -> tuple[int, list[str]]:
    shared, firsts, _ = np.intersect1d(
        index.documents[sources], index.documents[targets], return_indices=True
    )
    segments = sources[firsts[shared >= 0]].tolist()
    with index.store.reading() as db:
        names = [
            corpora.document_name(db, *locate_segment(index, one)) or ""
            for one in segments[:_DOCUMENTS_NAMED]
        ]
    return len(segments), names
