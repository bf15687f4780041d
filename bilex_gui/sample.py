"""The sample project, made from the translation catalogues that PySide6 installs.

They are real, human translations, and Bilex need not ship them.
"""

import heapq
import re
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_data_path

from bilex_gui.formats.bitext import qm
from bilex_gui.model.drafts import Draft
from bilex_gui.model.pairs import Languages, Segment
from bilex_gui.model.review import HeadwordQuery
from bilex_gui.model.runs import Run
from bilex_gui.project import Project
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import PROJECT_ENDING, atomic_write
from bilex_gui.runtime.progress import Progress, part
from bilex_gui.text.examples import is_whole_sentence
from bilex_gui.text.languages.tags import match_pair, name_of, standard_tag

DEFAULT_TARGET = "de"
_SOURCE = "en"
_CORPUS_NAME = "Qt's messages in "
_HEADWORDS_WEIGHED = 300
_DRAFTS_WEIGHED = 12
_MOST_SENSES = 3
_CATALOGUES = ("qtbase", "qtdeclarative", "assistant", "designer", "linguist")
_MARKUP = re.compile(r"<(style|head)\b.*?</\1>|</?[a-zA-Z!][^<>]*>|&#?\w+;", re.DOTALL)
_PLACEHOLDER = re.compile(r"%L?(\d+|[a-z])")
_ACCELERATOR = re.compile(r"\s?\(&\w\)|&(?=\S)")
_EMPTIED = re.compile(r"""(?<!\w)(["'„“”«»‘’「(\[])\s*["'“”«»‘’」)\]](?!\w)""")


def targets() -> list[str]:
    """Return the languages that there is a sample for."""
    tags = (standard_tag(path.stem.partition("_")[2]) for path in _folder().glob("qtbase_*.qm"))
    return sorted(tag for tag in tags if tag != _SOURCE)


def usual_path(target: str) -> Path:
    folder = user_data_path("Bilex", appauthor=False, ensure_exists=True)
    return folder / f"Sample {_SOURCE}-{_offered(target)}{PROJECT_ENDING}"


def build(path: Path, target: str, progress: Progress) -> None:
    """Make the sample, with its candidates. It appears only when it is whole."""
    tag = _offered(target)
    if path.exists():
        raise BilexError(f"{path} exists already. Choose another name for the sample.")
    with atomic_write(path) as temporary:
        temporary.unlink()
        with Project.create(temporary, source=_SOURCE, target=standard_tag(target)) as project:
            name = _CORPUS_NAME + name_of(tag)
            project.import_segments(name, segments(tag), progress=part(progress, 0, 0.4))
            project.extract(progress=part(progress, 0.4, 1))


def opening_headword(project: Project, run: Run) -> str:
    """Return the headword that a sample opens on, or an empty string for any other project."""
    corpora = project.corpora.cache.index.corpora
    is_sample = len(corpora) == 1 and corpora[0].name.startswith(_CORPUS_NAME)
    return most_telling_headword(project, run) if is_sample else ""


def most_telling_headword(project: Project, run: Run) -> str:
    """Return the useful headword whose draft best shows what a draft can hold."""
    numbers = project.review.headword_list(run).matching(HeadwordQuery())[:_HEADWORDS_WEIGHED]
    headwords = project.review.headwords(run, numbers.tolist())
    drafts = filter(None, (project.drafts.of(run, one) for one in headwords))
    few = heapq.nlargest(_DRAFTS_WEIGHED, drafts, key=_merit)
    index = project.corpora.cache.index
    best = max((project.drafts.with_examples(one, index) for one in few), key=_merit, default=None)
    return best.headword.text if best else ""


def _merit(draft: Draft) -> float:
    """Favour a few parts of speech and senses, genders, sure translations and whole sentences."""
    senses, candidates = draft.senses(), draft.candidates
    sentences = sum(1 + is_whole_sentence(one.source) for one in draft.examples.values())
    parts_of_speech = len({key.part_of_speech for key in senses})
    return (
        2 * min(parts_of_speech, 2)
        + (len(senses) > parts_of_speech)
        + min(len(senses), _MOST_SENSES)
        - 2 * max(len(senses) - _MOST_SENSES, 0)
        + any(one.gender for one in candidates)
        + 5 * min(one.score or 0 for one in candidates)
        + 1.5 * sentences / len(senses)
    )


def segments(target: str) -> list[Segment]:
    return list(dict.fromkeys(_messages(_offered(target))))


def _offered(target: str) -> str:
    _, tag = match_pair(Languages(_SOURCE, standard_tag(target)), targets())
    if tag is None:
        raise BilexError(f"There is no sample for “{target}”. Choose from {', '.join(targets())}.")
    return tag


def _folder() -> Path:
    """Find PySide6's translations without importing it, which a command must not do."""
    spec = find_spec("PySide6")
    for package in (spec and spec.submodule_search_locations) or ():
        for folder in (Path(package, "Qt", "translations"), Path(package, "translations")):
            if folder.is_dir():
                return folder
    raise BilexError("The sample is made from PySide6's translations, which are not installed.")


def _messages(tag: str) -> Iterator[Segment]:
    for catalogue in _CATALOGUES:
        path = _folder() / f"{catalogue}_{tag.replace('-', '_')}.qm"
        for source, forms in qm.messages(path) if path.exists() else ():
            segment = Segment(_plain(source), _plain(forms[0]))
            # Without its placeholders a message has holes, and with them it is no example.
            is_whole = not any(map(_PLACEHOLDER.search, (source, forms[0])))
            if is_whole and all(any(map(str.isalpha, side)) for side in segment):
                yield segment


def _plain(message: str) -> str:
    text = _EMPTIED.sub("", _ACCELERATOR.sub("", _MARKUP.sub(" ", message)))
    return re.sub(r" (?=[.,]( |$))", "", " ".join(text.split()))
