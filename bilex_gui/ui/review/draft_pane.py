"""The current headword's draft, printed as the entry that it would become."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from bilex_gui.dictionary import Style
from bilex_gui.model.decisions import Status
from bilex_gui.model.drafts import Draft, SenseKey
from bilex_gui.model.entries import Entry, Example, Translation
from bilex_gui.model.entry_edits import with_fields
from bilex_gui.model.review import Headword
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.ui.printing.entry_text import write_entries
from bilex_gui.ui.review.prefetch import ExamplePrefetch
from bilex_gui.ui.services.actions import Command, key_names
from bilex_gui.ui.services.jobs import Jobs
from bilex_gui.ui.widgets.text_page import TextPage

_LEAST_WIDTH = 120
_FITTINGS = ((1.0, None), (0.88, None), (0.88, 90), (0.88, 60), (0.88, 40), (0.88, 0))
"""The text's scale and the most letters of a sentence, tried in turn until all is in sight."""


class DraftPane(TextPage):
    """What the reviewer drops, adds or moves is not stored: it lasts until they go elsewhere."""

    edited = Signal()

    def __init__(self, jobs: Jobs) -> None:
        super().__init__("The draft of the entry")
        self.draft: Draft | None = None
        self._source: tuple[Project, Run] | None = None
        self._homographs: Sequence[Entry] = ()
        self._chosen: dict[str, bool] = {}
        """The candidates that the reviewer has added (True) or dropped (False)."""
        self._moved: dict[str, SenseKey] = {}
        self._fitted_to = QSize()
        self._examples = ExamplePrefetch(jobs, self._show_examples)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumWidth(_LEAST_WIDTH)
        self.document().setDocumentMargin(6)

    def show_headword(self, source: tuple[Project, Run] | None, headword: Headword | None) -> None:
        self._source, self._chosen, self._moved, self.draft = source, {}, {}, None
        self.refresh(headword)

    def refresh(self, headword: Headword | None) -> None:
        """Follow new decisions on the headword, and keep the reviewer's changes to its draft."""
        if self._source and headword:
            project, run = self._source
            draft = project.drafts.of(run, headword)
            for one in headword.having(Status.OPEN):
                if self._chosen.get(one.text) == (one.text not in draft.texts):
                    draft = draft.toggled(one.text)
            for text, sense in self._moved.items():
                draft = draft.moved(text, sense)
            self._homographs = project.drafts.homographs(headword)
            self._take(draft)
        else:
            self.draft = None
            self.restyle()

    def toggle(self, text: str) -> None:
        """Drop an open candidate from the draft, or add it."""
        if self.draft is not None:
            self._chosen[text] = text not in self.draft.texts
            self._take(self.draft.toggled(text))
            self.edited.emit()

    def move_to_next_sense(self, text: str) -> None:
        if self.draft and self._source and text in self.draft.texts:
            project, run = self._source
            # As the run has it, so that going round ends in the part of speech where it began.
            (listed,) = project.review.headwords(run, [self.draft.headword.number])
            senses = self.draft.senses_for(
                next(one for one in listed.candidates if one.text == text)
            )
            now = next(SenseKey.of(one) for one in self.draft.candidates if one.text == text)
            place = senses.index(now) + 1 if now in senses else 0
            self._moved[text] = senses[place % len(senses)]
            self.refresh(listed)
            self.edited.emit()

    def whole_draft(self) -> Draft | None:
        """Return the draft with its examples, which are found now if they are not there yet."""
        if not (self.draft and self._source):
            return None
        project = self._source[0]
        return self._examples.ready(self.draft) or project.drafts.with_examples(
            self.draft, project.corpora.cache.index
        )

    def prefetch(self, following: Headword | None) -> None:
        """Find the examples of the draft on screen, and then those of the next headword's."""
        if self._source:
            project, run = self._source
            drafts = (self.draft, following and project.drafts.of(run, following))
            self._examples.prepare(project, [one for one in drafts if one])

    def clear_cache(self) -> None:
        self._examples.clear_cache()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # Not when only the scroll bar has come or gone, which fitting the text brings about.
        if self.size() != self._fitted_to:
            self._fitted_to = self.size()
            self.restyle()

    def restyle(self) -> None:
        if self.draft is None or self._source is None:
            self.clear()
        elif self.draft or self._homographs:
            self._print(self.draft, self._source[0])
        else:
            with self.writing() as page:
                page.paragraph().add(_why_none(self.draft.headword), quiet=True)

    def _take(self, draft: Draft) -> None:
        # The former examples stand in until the new ones are found, so that nothing flickers.
        examples = {} if self.draft is None else self.draft.examples
        self.draft = self._examples.ready(draft) or replace(draft, examples=examples)
        self.restyle()

    def _show_examples(self) -> None:
        if self.draft and (found := self._examples.ready(self.draft)) and found != self.draft:
            self.draft = found
            self.restyle()

    def _print(self, draft: Draft, project: Project) -> None:
        # Beside what is accepted already, the draft's translations are marked as such.
        has_own = any(entry.translations for entry in self._homographs)
        entries = draft.added_to(self._homographs, Status.OPEN if has_own else Status.ACCEPTED)
        document, new = self.document(), Style.CANDIDATE if has_own else Style.TRANSLATION
        for scale, letters in _FITTINGS:
            shown = entries if letters is None else [_shortened(one, letters) for one in entries]
            write_entries(document, shown, project.languages, scale=scale, highlighted=new)
            if document.size().height() <= self.viewport().height():
                break
        self.verticalScrollBar().setValue(0)


def _why_none(headword: Headword) -> str:
    if headword.is_ignored:
        return "This headword is ignored, so it has no draft."
    if not headword.candidates:
        return "Bilex found no translation. Press Enter to type one."
    if not headword.having(Status.OPEN):
        return "No candidate is left for a draft."
    key = key_names(Command.TOGGLE_IN_DRAFT)[0]
    return f"No candidate is sure enough for a draft. Click a ◇, or press {key}, to put one in."


def _shortened(entry: Entry, letters: int) -> Entry:
    """Cut the examples' sentences to about this many letters. With 0, leave the examples out."""
    for part in list(entry.parts()):
        if not isinstance(part, Entry) and part.examples:
            shown = part.text if isinstance(part, Translation) else ""
            examples = (
                Example(_cut(one.source, entry.headword, letters), _cut(one.target, shown, letters))
                for one in part.examples
            )
            entry = with_fields(entry, part.id, examples=tuple(examples) if letters else ())
    return entry


def _cut(sentence: str, term: str, letters: int) -> str:
    """Keep the words around a term, which is inflected, and so is sought by its longest piece."""
    match = SequenceMatcher(None, sentence.lower(), term.lower()).find_longest_match()
    start = max(min(match.a + (match.size - letters) // 2, len(sentence) - letters), 0)
    kept = sentence[start : start + letters]
    if start:
        kept = f"…\xa0{kept.partition(' ')[2] or kept}"
    if start + letters < len(sentence):
        kept = f"{kept.rpartition(' ')[0] or kept}\xa0…"
    return kept
