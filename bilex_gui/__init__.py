"""Bilex turns corpora into a reviewed bilingual dictionary.

What `__all__` names is the public API, and keeps working in every later release. All else in the
package may change.
"""

from bilex_gui.model.choices import Alternative, Choice, ChoiceKind
from bilex_gui.model.concordance import Line, Passage
from bilex_gui.model.corpora import ImportReport
from bilex_gui.model.decisions import Decision, Disagreement, MergeReport, Status
from bilex_gui.model.dictionary_imports import DictionaryReport
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation
from bilex_gui.model.evaluation import Evaluation
from bilex_gui.model.history import Step
from bilex_gui.model.pairs import Pair
from bilex_gui.model.relations import Relation, Rule
from bilex_gui.model.runs import Candidate, Run
from bilex_gui.model.terminology import (
    CheckReport,
    Collocation,
    Equivalent,
    Finding,
    FindingKind,
    Lookup,
    Pattern,
    WordSketch,
)
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError, Cancelled
from bilex_gui.text.orthography.own import Orthography

__all__ = [
    "Alternative",
    "BilexError",
    "Cancelled",
    "Candidate",
    "CheckReport",
    "Choice",
    "ChoiceKind",
    "Collocation",
    "Decision",
    "DictionaryReport",
    "Disagreement",
    "Entry",
    "Equivalent",
    "Evaluation",
    "Example",
    "Extra",
    "Finding",
    "FindingKind",
    "ImportReport",
    "Line",
    "Lookup",
    "MergeReport",
    "Orthography",
    "Pair",
    "Passage",
    "Pattern",
    "Project",
    "Relation",
    "Rule",
    "Run",
    "Sense",
    "Status",
    "Step",
    "Translation",
    "WordSketch",
]
