"""Tells why a run lists a word or a pair, or why not, as far as the run and the corpora show."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from bilex_gui.corpora.occurrences import occurrences
from bilex_gui.extract.registry import method_named
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Pair, Side, arrow
from bilex_gui.model.relations import Elimination, Verdict
from bilex_gui.model.review import Headword, ListedCandidate
from bilex_gui.relations.known_pairs import CandidateIndex
from bilex_gui.runtime.arrays import Flags, Ints, among
from bilex_gui.runtime.quoting import quoted
from bilex_gui.runtime.wording import counted
from bilex_gui.store import relations, runs
from bilex_gui.store.work import decisions
from bilex_gui.text.folding import key_of, keys_of

_MOST_NAMED = 3
_MOST_RIVALS_TRIED = 10
_CLASS_WORDS = {
    WordClass.FUNCTION: "a function word",
    WordClass.NUMBER: "a number",
    WordClass.PUNCTUATION: "a mark",
}


def why(candidates: CandidateIndex, source: str, target: str) -> Verdict:
    source, target = (" ".join(text.split()) for text in (source, target))
    if not source:
        return Verdict("Type a word or phrase, and perhaps a translation.")
    inquiry = _Inquiry(candidates, Pair(source, target))
    return inquiry.of_pair() if target else inquiry.of_word()


class _Inquiry:
    def __init__(self, candidates: CandidateIndex, typed: Pair) -> None:
        assert candidates.decided is not None
        self._candidates, self._index, self._typed = candidates, candidates.index, typed
        self._decided, self._run = candidates.decided, candidates.decided.run
        self._method, self._settings = method_named(self._run.method), self._run.settings
        self._found = [occurrences(self._index, side, typed[side]) for side in Side]
        self._is_read = self._segments_read()
        self._headword = self._headword_named(typed.source)

    def of_word(self) -> Verdict:
        word, headword = quoted(self._typed.source), self._headword
        if headword is None:
            reasons = [*self._why_no_term(Side.SOURCE)] or [*self._why_no_headword()]
            return Verdict(f"{word} is not a headword of this run.", reasons)
        is_same = headword.text.casefold() == self._typed.source.casefold()
        offered = [one for one in headword.candidates if one.score is not None]
        reasons = [
            *self._why_hidden(headword),
            f"It is seen {counted(headword.frequency, 'time')}, and has "
            f"{counted(len(offered), 'candidate')}. The first is {self._scored(offered[0])}.",
            *map(str, self._eliminations()[:_MOST_NAMED]),
        ]
        how = "a headword" if is_same else f"a form of the headword {quoted(headword.text)}"
        return Verdict(f"{word} is {how}.", reasons, headword.text)

    def of_pair(self) -> Verdict:
        headword, candidate = self._headword, self._candidate()
        name = headword.text if headword else ""
        pair = Pair(name or self._typed.source, self._typed.target)
        if headword and candidate:
            pair = headword.pair_with(candidate)
            if candidate.score is not None:
                rank = headword.candidates.index(candidate) + 1
                reasons = [*self._decision(pair), *self._why_listed(headword, candidate)]
                return Verdict(f"{arrow(pair)} is candidate {rank}.", reasons, name, pair)
        reasons = [reason for side in Side for reason in self._why_no_term(side)]
        reasons = [*self._decision(pair), *(reasons or self._why_no_candidate())]
        return Verdict(f"{arrow(pair)} is not a candidate of this run.", reasons, name, pair)

    def _why_listed(self, headword: Headword, candidate: ListedCandidate) -> Iterator[str]:
        measure, first = self._method.measure, headword.candidates[0]
        ahead = "" if first is candidate else f", behind {self._scored(first)}"
        yield f"{measure.title}: {measure.shown(candidate.score)}{ahead}."
        if candidate.segments:
            yield f"The two share {counted(candidate.segments, 'segment')}."
        for fact in (candidate.clue, *self._method.explain(candidate.evidence).split(" · ")):
            if fact:
                yield f"{fact[0].upper()}{fact[1:]}."
        yield from self._why_hidden(headword)

    def _why_hidden(self, headword: Headword) -> Iterator[str]:
        with self._index.store.reading() as db:
            word_class, is_untranslated = relations.traits_of(db, self._run.id, headword.number)
        if len(words := self._found[Side.SOURCE].words) == 1:  # the user may have said otherwise
            word_class = self._index.words(Side.SOURCE).classes[words[0]]
        kind = (
            _CLASS_WORDS.get(WordClass(word_class))
            or (headword.is_fragment and "a fragment of a longer phrase, or a mere run of words")
            or (is_untranslated and "a name or a code that is left untranslated")
        )
        if kind:
            yield f"The list leaves the headword out by default, as it is taken for {kind}."
        if headword.is_ignored:
            yield "The headword is ignored: it is to get no entry."

    def _why_no_term(self, side: Side) -> Iterator[str]:
        """Yield what keeps one of the typed terms out of the run, whatever its partner."""
        text, found = self._typed[side], self._found[side]
        term, count = quoted(text), len(self._read(found.segments))
        if not len(found.segments):
            is_opposite = len(occurrences(self._index, Side(1 - side), text).segments)
            own, opposite = ("source", "target") if side is Side.SOURCE else ("target", "source")
            hint = f" It occurs only in the {opposite} language." if is_opposite else ""
            yield f"{term} is nowhere on the {own} side of the corpora.{hint}"
        elif not count:
            yield (
                f"{term} occurs only in segments that this run did not read: they came later, are "
                "of a kind that the method does not take, are doubtfully aligned, or lie beyond "
                "“Segments used”."
            )
        elif len(found.words) > 1 and self._candidates.longest[side] == 1:
            yield f"{term} is a phrase, and this run has only single words on that side."
        elif side is Side.SOURCE and len(found.words) > self._settings.get("longest", np.inf):
            yield f"{term} has more words than “Longest headword”, {self._settings['longest']}."
        elif max(count, self._frequency(side)) < (
            least := self._settings.get("least_occurrences", 0)
        ):
            yield (
                f"{term} is too rare: it is in {counted(count, 'segment')}, and “Least "
                f"occurrences” is {least}."
            )

    def _why_no_headword(self) -> Iterator[str]:
        found = self._found[Side.SOURCE]
        count = len(self._read(found.segments))
        yield f"{quoted(self._typed.source)} is in {counted(count, 'segment')} that the run read."
        if eliminations := self._eliminations():
            yield f"All its candidates were eliminated{':' if len(eliminations) > 1 else '.'}"
            yield from map(str, eliminations[:_MOST_NAMED])
        elif longer := self._absorbing_phrase(Side.SOURCE):
            yield longer
        elif least := self._settings.get("least_together"):
            yield f"No phrase of the other side shares {least} segments with it."
        elif len(found.words) > 1:
            yield (
                "A phrase must recur to become a headword."
                if count == 1
                else "The run did not take these words for a unit that deserves an entry."
            )
        elif self._rank_by_frequency(Side.SOURCE) > (most := self._settings.get("words", np.inf)):
            yield f"It is not among the {most:,} commonest words, which are all that are compared."
        else:
            yield "The method found no translation for it, and keeps no record of what it tried."

    def _why_no_candidate(self) -> Iterator[str]:
        sources, targets = (self._read(found.segments) for found in self._found)
        shared, headword = sources[among(sources, targets)], self._headword
        if self._index.is_aligned[sources].any() and not len(shared):
            yield (
                f"The two are never seen together, in the {counted(len(sources), 'segment')} of "
                f"the one and the {len(targets):,} of the other."
            )
            return
        if len(shared):
            own = counted(len(sources), "segment")
            yield f"The two share {len(shared):,} of the headword's {own}."
        target_id = self._candidates.term_id(Side.TARGET, self._typed.target)
        for one in self._eliminations():
            if self._candidates.term_id(Side.TARGET, one.pair.target) == target_id:
                yield str(one)
                return
        absorbed = next(filter(None, map(self._absorbing_phrase, Side)), None)
        if len(shared) < (least := self._settings.get("least_together", 0)):
            yield f"That is too rare: “Least together” is {least}."
        elif absorbed:
            yield absorbed
        elif least and not (headword and self._is_full(headword)):
            yield (
                "A filter stopped it before the contest. The run notes which one only for each "
                "phrase's three strongest such pairs."
            )
        elif headword is None:
            yield from self._why_no_headword()
        else:
            yield self._below_the_cut(headword)
        yield from self._rival(shared)

    def _below_the_cut(self, headword: Headword) -> str:
        offered = [one for one in headword.candidates if one.score is not None]
        last = self._scored(offered[-1])
        if self._is_full(headword):
            return (
                f"It did not rank among the {len(offered)} that “Translations” lets the run keep. "
                f"The last of those is {last}."
            )
        return f"It was not proposed, or scored too low to be kept. The last one kept is {last}."

    def _is_full(self, headword: Headword) -> bool:
        offered = sum(one.score is not None for one in headword.candidates)
        return bool(offered >= self._settings.get("candidates", np.inf))

    def _rival(self, shared: Ints) -> Iterator[str]:
        """Name the listed pairs that account for most of the segments of an unlisted one."""
        target = self._candidates.term_id(Side.TARGET, self._typed.target)
        numbers = self._candidates.headwords_led_by(target) if target and len(shared) else []
        claimants = [
            Pair(one.text, one.candidates[0].text)
            for one in self._decided.headwords(numbers[:_MOST_RIVALS_TRIED])
            if not one.is_fragment
        ]
        own = self._headword
        offered = own.candidates[:_MOST_RIVALS_TRIED] if own and len(shared) else ()
        for side, pairs, wording in (
            (Side.SOURCE, claimants, "the translation is taken by"),
            (Side.TARGET, [own.pair_with(one) for one in offered if own], "the headword also has"),
        ):
            counts = {
                pair: int(among(shared, occurrences(self._index, side, pair[side]).segments).sum())
                for pair in pairs
                if pair.target != self._typed.target or side is Side.SOURCE
            }
            best = max(counts, key=counts.__getitem__, default=None)
            if best and 2 * counts[best] >= len(shared):
                yield f"In {counts[best]:,} of their segments, {wording} {arrow(best)}."

    def _absorbing_phrase(self, side: Side) -> str | None:
        """Battle royale drops a term that always has one neighbour, unless it is exhaustive."""
        found, index = self._found[side], self._index
        if self._settings.get("exhaustive", True):
            return None
        is_read, words = self._is_read[found.segments], index.words(side)
        segments, starts = found.segments[is_read], found.starts[is_read]
        for where, places in (("follows", starts - 1), ("comes before", starts + len(found.words))):
            if len(places) > 1 and ((places >= 0) & (places < index.lengths[side][segments])).all():
                spellings = index.spellings(side)[index.offsets[side][segments] + places]
                word, *others = np.unique(words.of_spelling[spellings])
                absorbs = len(found.words) > 1 or words.classes[word] == WordClass.CONTENT
                if absorbs and not others:
                    return (
                        f"{quoted(self._typed[side])} always {where} {quoted(words.names[word])}, "
                        "so the longer phrase stands for it. “Keep every phrase” would keep it."
                    )
        return None

    def _decision(self, pair: Pair) -> Iterator[str]:
        with self._index.store.reading() as db:
            decision = decisions.on_pair(db, pair, keys_of(*pair, self._index.languages))
        if decision:
            yield f"It was {decision.status} by {decision.reviewer}."

    def _eliminations(self) -> list[Elimination]:
        if (source := self._candidates.term_id(Side.SOURCE, self._typed.source)) is None:
            return []
        with self._index.store.reading() as db:
            return relations.eliminations_of(db, self._run.id, signature=source[0])

    def _headword_named(self, text: str) -> Headword | None:
        number = self._decided.number_of(text)
        if number is None and (source := self._candidates.term_id(Side.SOURCE, text)):
            places = self._candidates.candidates_of([source]).values()
            number = next((number for number, _ in places), None)
        return None if number is None else self._decided.headwords([number])[0]

    def _candidate(self) -> ListedCandidate | None:
        """Return the candidate that is spelled as typed or, failing that, has the same words."""
        typed, language = self._typed.target, self._index.languages.target
        for identify in (
            str,
            partial(key_of, language=language),
            partial(self._candidates.term_id, Side.TARGET),
        ):
            for one in self._headword.candidates if self._headword and identify(typed) else ():
                if identify(one.text) == identify(typed):
                    return one
        return None

    def _scored(self, candidate: ListedCandidate) -> str:
        return f"{quoted(candidate.text)} ({self._method.measure.shown(candidate.score)})"

    def _frequency(self, side: Side) -> int:
        """Return how often a typed word occurs. A phrase is counted by segments, and has 0."""
        words = self._found[side].words
        is_whole = len(words) == 1 and self._is_read.all()
        return int(self._index.words(side).frequencies[words[0]]) if is_whole else 0

    def _rank_by_frequency(self, side: Side) -> int:
        frequencies = self._index.words(side).frequencies
        return int((frequencies >= frequencies[self._found[side].words[0]]).sum())

    def _read(self, segments: Ints) -> Ints:
        return segments[self._is_read[segments]]

    def _segments_read(self) -> Flags:
        index = self._index
        with index.store.reading() as db:
            used = runs.corpus_ids(db, self._run.id)
        flags = np.array([one.id in used for one in index.corpora], np.bool_)
        is_read = np.repeat(flags, [one.segments for one in index.corpora]) & ~index.is_doubtful
        if most := self._settings.get("segments"):
            for side in Side:  # unaligned sentences are counted on each side alone
                is_own = ~index.is_aligned & (index.lengths[side] > 0)
                is_read[np.flatnonzero(is_read & is_own)[most:]] = False
            is_read[np.flatnonzero(is_read & index.is_aligned)[most:]] = False
        return is_read
