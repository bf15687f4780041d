"""Ranks a project's terms when asked, and finds them among a run's headwords.

No order is stored. So it can be had against any corpus, and for a run of any age.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.extract.field_terms import general_language, keyness
from bilex_gui.extract.field_terms.inventory import Inventory, take_inventory
from bilex_gui.extract.field_terms.noun_phrases import has_tags
from bilex_gui.extract.field_terms.ranking import RankedTerm, ranked_terms
from bilex_gui.extract.method import CorpusText, Headwords
from bilex_gui.extract.terms.recounting import frequencies_in
from bilex_gui.extract.terms.samples import filled_up
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.field_terms import FieldTerm, FieldTerms, TermQuery
from bilex_gui.model.pairs import Side
from bilex_gui.model.runs import Run
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance, Progress, portion, stage
from bilex_gui.runtime.wording import counted
from bilex_gui.store import headwords, relations
from bilex_gui.store.relations import Signatures
from bilex_gui.text.folding import key_of
from bilex_gui.text.languages.tags import name_of

MOST_TOKENS = 12_000_000
"""Terms are sought in so many tokens at most, as each takes 50 bytes."""
_LEAST_LIKELY_SCORE = 0.3


def unanswered_terms(index: CorpusIndex, answered: Ints, advance: Advance) -> Headwords:
    """Return the source terms whose signatures are not `answered`, the commonest first."""
    text, sample = _text_and_sample(index, Side.SOURCE)
    inventory = _inventory(index, text, sample, portion(advance, 0, 2))
    is_usual = inventory.usual == np.arange(len(inventory.usual))
    rows = np.flatnonzero(is_usual & ~np.isin(inventory.signatures, answered))
    frequencies = inventory.frequencies[rows]
    if len(rows) and not sample.all():
        signatures = inventory.signatures[rows]
        frequencies += frequencies_in(signatures, text, ~sample, portion(advance, 1, 2))
    return Headwords(
        inventory.cited(rows)[0],
        frequencies,
        np.full(len(rows), WordClass.CONTENT),
        np.ones(len(rows), np.float32),
        np.zeros(len(rows), np.bool_),
    )


def field_terms(
    index: CorpusIndex, run: Run | None, query: TermQuery, progress: Progress
) -> FieldTerms:
    is_field, is_reference = _segments_of(index, query)
    text, sample = _text_and_sample(index, query.side)
    inventory = _inventory(index, text, sample, stage(progress, "finding terms", 0, 0.6))
    is_field, is_reference = is_field[sample], is_reference[sample]
    progress("ranking terms", 0.6)
    language, notes = name_of(index.languages[query.side]), []
    if not sample.all():
        notes.append(f"The terms are counted in {sample.sum():,} of the {len(sample):,} segments.")
    if not has_tags(inventory.lexicon.text):
        notes.append(
            f"The {language} text is not tagged, so any run of content words may pass for a term."
        )
    if is_reference.any():
        expected = keyness.expected_from_corpus(inventory, is_reference)
    else:
        general, note = _general_frequencies(index, run, query.side, inventory)
        expected = keyness.expected_from_words(inventory, general)
        notes += filter(None, [note])
    progress("ranking terms", 0.75)
    ranked = ranked_terms(inventory, is_field, expected)
    progress("ranking terms", 0.9)
    if run is None:
        return FieldTerms(tuple(one.term for one in ranked), {}, frozenset(), tuple(notes))
    if query.side is Side.TARGET:
        return FieldTerms(tuple(_with_headwords(index, run, ranked)), {}, frozenset(), tuple(notes))
    return _among_headwords(index, run, ranked, notes)


def _inventory(index: CorpusIndex, text: CorpusText, sample: Flags, advance: Advance) -> Inventory:
    return take_inventory(text.only(sample), advance, _corpus_ids(index)[sample])


def _text_and_sample(index: CorpusIndex, side: Side) -> tuple[CorpusText, Flags]:
    """Return all the text of one side, and flag a sample of it. Small corpora are in it whole."""
    spellings = index.spellings(side)
    if not len(spellings):
        language = name_of(index.languages[side])
        raise BilexError(f"{index.store.path.name} has no {language} text to find terms in.")
    text = CorpusText(
        index.vocabularies[side], index.units, spellings, index.offsets[side], index.documents
    )
    lengths, ids = index.lengths[side], _corpus_ids(index)
    sizes, sample, room = np.bincount(ids, lengths), np.ones(len(ids), np.bool_), MOST_TOKENS
    smallest_first = sorted(np.flatnonzero(sizes).tolist(), key=sizes.__getitem__)
    for done, corpus in enumerate(smallest_first):
        tokens, own = min(int(sizes[corpus]), room // (len(smallest_first) - done)), ids == corpus
        if tokens < sizes[corpus]:
            sample[own] = filled_up(~sample[own], lengths[own], tokens)
        room -= tokens
    return text, sample


def _corpus_ids(index: CorpusIndex) -> Ints:
    """Return each segment's corpus."""
    ids = np.array([corpus.id for corpus in index.corpora], np.int64)
    return np.repeat(ids, [corpus.segments for corpus in index.corpora])


def _segments_of(index: CorpusIndex, query: TermQuery) -> tuple[Flags, Flags]:
    """Flag the segments of the field, and those of the corpus that it is compared with."""
    ids = _corpus_ids(index)
    is_reference = ids == query.reference_id
    is_field = ~is_reference & ((ids == query.corpus_id) | (query.corpus_id is None))
    if is_reference.any() and not is_field.any():
        raise BilexError("A corpus cannot be compared with itself. Choose or import another one.")
    return is_field, is_reference


def _general_frequencies(
    index: CorpusIndex, run: Run | None, side: Side, inventory: Inventory
) -> tuple[Floats, str]:
    """Return each word's uses in a million words of general language, and a note if guessed."""
    words, wanted = index.words(side), np.unique(inventory.words[inventory.words >= 0])
    general = np.zeros(len(words))
    if general_language.has_list(words.language):
        general[wanted] = general_language.frequencies(words, wanted)
        return general, ""
    general[wanted] = general_language.guessed_frequencies(words, wanted)
    others, basis = index.words(Side(1 - side)), "their length"
    if run and general_language.has_list(others.language):
        own, translations = _likely_word_pairs(index, run, side)
        general[own] = general_language.frequencies(others, translations)
        basis = f"their {name_of(others.language)} translations and their length"
    return general, (
        f"Bilex has no frequency list for general {name_of(words.language)}, and guesses from "
        f"{basis} how common words are. For a better order, import a general corpus and compare "
        "with that."
    )


def _likely_pairs(index: CorpusIndex, run: Run) -> Signatures:
    """Return the likely first candidates. The most useful headword is last, so wins in a dict."""
    with index.store.reading() as db:
        records, columns = relations.signatures_of(db, run.id), headwords.columns(db, run)
    records = records[records["rank"] == 1]
    records = records[columns.confidence[records["headword"]] >= _LEAST_LIKELY_SCORE]
    ordered: Signatures = records[np.argsort(-records["headword"])]
    return ordered


def _likely_word_pairs(index: CorpusIndex, run: Run, side: Side) -> tuple[Ints, Ints]:
    """Return the words of one side that have a likely one-word translation, and those."""
    sources, targets = (
        {signature: word for word, signature in enumerate(index.words(one).signatures.tolist())}
        for one in Side
    )
    pairs = [
        (sources[one], targets[other])
        for one, other in _likely_pairs(index, run)[["source", "target"]].tolist()
        if one in sources and other in targets
    ]
    words = np.array(pairs, np.int64).reshape(-1, 2).T
    return words[side], words[1 - side]


def _among_headwords(
    index: CorpusIndex, run: Run, ranked: Sequence[RankedTerm], notes: list[str]
) -> FieldTerms:
    wanted = np.array([signature for one in ranked for signature in one.signatures], np.int64)
    keys = {text: key_of(text, index.languages.source) for one in ranked for text in one.texts}
    with index.store.reading() as db:
        known = headwords.signatures(db, run)
        places = np.flatnonzero(np.isin(known, wanted))
        by_signature = dict(zip(known[places].tolist(), places.tolist(), strict=True))
        # The words may have been regrouped since the run, and have other signatures.
        by_key = headwords.numbers_of(db, run, list(keys.values()))
        firsts = headwords.first_candidates(db, run, [*by_signature.values(), *by_key.values()])
    terms, unlisted, listed = [], set(), dict[int, FieldTerm]()
    for term, texts, signatures in ranked:
        found = [
            by_signature.get(signature, by_key.get(keys[text]))
            for text, signature in zip(texts, signatures, strict=True)
        ]
        if found[0] is None:
            unlisted.add(term.text)
        elif firsts[found[0]].score >= _LEAST_LIKELY_SCORE:
            term = replace(term, translation=firsts[found[0]].target)
        terms.append(term)
        listed |= {number: term for number in found if number is not None and number not in listed}
    if unlisted:
        notes.append(
            f"This run has no headword for {counted(len(unlisted), 'term')}. "
            "Extract again, with the best method, to review them all."
        )
    return FieldTerms(tuple(terms), listed, frozenset(unlisted), tuple(notes))


def _with_headwords(
    index: CorpusIndex, run: Run, ranked: Sequence[RankedTerm]
) -> Iterator[FieldTerm]:
    """Give each term of the target language the most useful headword that has it first."""
    wanted = [one.signatures[0] for one in ranked]
    pairs = _likely_pairs(index, run)
    numbers = dict(pairs[np.isin(pairs["target"], wanted)][["target", "headword"]].tolist())
    with index.store.reading() as db:
        firsts = headwords.first_candidates(db, run, list(numbers.values()))
    for one, signature in zip(ranked, wanted, strict=True):
        source = firsts[numbers[signature]].source if signature in numbers else ""
        yield replace(one.term, translation=source)
