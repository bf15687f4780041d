"""Runs the rankers' training scripts on made-up data, and loads what they write."""

import lzma
import sys

import numpy as np
import pytest

from bilex_gui.extract.composition.pipeline import Models as ComposingModels
from bilex_gui.extract.methods.best.aligned import pipeline
from bilex_gui.extract.methods.best.aligned.drafting.drafts import DraftModels
from bilex_gui.extract.methods.best.unaligned import self_learning
from bilex_gui.extract.methods.rare_words.tree import Tree
from bilex_gui.model.corpora import CorpusKind, Units
from bilex_gui.runtime.resources import resource
from tests import unaligned as invented
from tests.extract.plain import ignore, sides_of
from training import aligned, composition, drafts, unaligned

ENGLISH, OTHER = invented.SOURCE, invented.TARGET
SENTENCES = [list(invented.sentences(words, 0, 1500)) for words in (ENGLISH, OTHER)]
# Each sentence's first two words, in both languages.
PHRASES = sorted(
    set(zip(*([" ".join(one.split()[:2]) for one in side] for side in SENTENCES), strict=True))
)


def write_xz(path, lines):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(lzma.compress("".join(f"{line}\n" for line in lines).encode()))


@pytest.fixture
def train(tmp_path, monkeypatch):
    """Runs a script's command line on some corpora, and returns the folder that it wrote into."""
    data, models = tmp_path / "data", tmp_path / "models"
    for tag, sentences, documents in zip(
        ("en", "qab"), SENTENCES, invented.write_documents(tmp_path), strict=True
    ):
        write_xz(data / "corpora" / f"sentences.{tag}.xz", sentences)
        write_xz(data / "corpora" / f"documents.{tag}.xz", documents.read_text().splitlines())
    listed = [*invented.DICTIONARY.items(), *PHRASES[::4], *map(invented.rare_pair, range(240))]
    write_xz(data / "dictionaries" / "wiktionary.en-qab.tsv.xz", map("\t".join, listed))

    def run(script, corpora, *options):
        monkeypatch.setattr(script, "CORPORA", corpora)
        monkeypatch.setattr(sys, "argv", ["train", str(data), "--into", str(models), *options])
        script.main()
        return models

    return run


def test_the_networks_for_aligned_text_learn_the_dictionary(train, tmp_path, monkeypatch):
    labels = [
        f"sentences\ten\t{one}\t{'no' if n % 4 else 'yes'}" for n, (one, _) in enumerate(PHRASES)
    ]
    monkeypatch.setattr(aligned, "PHRASE_LABELS", invented.write_lines(tmp_path / "labels", labels))
    corpora = [
        aligned.Corpus("sentences", "en", "qab", Units.FORMS),
        aligned.Corpus("sentences", "qab", "en", Units.FORMS, 500),
    ]
    models = pipeline.Models.load(train(aligned, corpora, "--without", "de") / "de")

    for name, shipped in vars(pipeline.shipped_models()).items():
        assert getattr(models, name).inputs == shipped.inputs, "train the shipped weights again"
    unseen = (
        [one.split() for one in invented.sentences(words, 7, 300)] for words in (ENGLISH, OTHER)
    )
    ranking = pipeline.rank(sides_of(list(zip(*unseen, strict=True))), [], 1, models, ignore)
    found = {
        ranking.headwords.written.texts[headword]: translation
        for headword, translation in zip(
            ranking.headword_of, ranking.translations.texts, strict=True
        )
    }
    assert len(found.items() & invented.DICTIONARY.items()) > 0.9 * len(ENGLISH)


def test_the_networks_for_drafts_take_the_shipped_ones_place(train, tmp_path):
    # Each word has a second translation, in a third of the sentences: a synonym, or another sense.
    second = {word: word[::-1] for word in OTHER}
    translated = [
        one if n % 3 else " ".join(second.get(word, word) for word in one.split())
        for n, one in enumerate(SENTENCES[1])
    ]
    write_xz(tmp_path / "data/corpora/sentences.qab.xz", translated)
    listed = ["english\tpos\tgloss\ttranslation\tgender"]
    for n, (word, first) in enumerate(invented.DICTIONARY.items()):
        listed += [f"{word}\tnoun\t0\t{first}\t", f"{word}\tnoun\t{n % 2}\t{second[first]}\t"]
    write_xz(tmp_path / "data/dictionaries/senses/en-qab.tsv.xz", listed)

    models = DraftModels.load(train(drafts, [drafts.Corpus("sentences", "en", "qab")]))

    for name, shipped in vars(DraftModels.load(resource("models"))).items():
        network = getattr(models, name)
        assert network.inputs == shipped.inputs, "train the shipped weights again"
        assert all(np.isfinite(weights).all() for weights, _ in network.layers)


def test_the_models_for_unaligned_text_load_and_tell_pairs_apart(train):
    corpora = [
        unaligned.Corpus("sentences", "en", "qab", CorpusKind.COMPARABLE, Units.FORMS),
        unaligned.Corpus("documents", "en", "qab", CorpusKind.DOCUMENTS, Units.FORMS),
        unaligned.Corpus("sentences", "qab", "en", CorpusKind.DOCUMENTS, Units.FORMS, 600, 6),
    ]
    folder = train(unaligned, corpora)

    for kind in ("comparable", "documents"):
        models, shipped = (
            self_learning.Models.load(folder, kind),
            self_learning.shipped_models(kind),
        )
        assert (list(models.weights), models.confidence.inputs) == (
            list(shipped.weights),
            shipped.confidence.inputs,
        ), "train the shipped weights again"
        assert all(np.isfinite(weights).all() for weights, _ in models.confidence.layers)
    unlike, alike = Tree.load(folder / "rare_words_tree.json").shares(np.array([[0, 0], [1, 1]]))
    assert unlike < 0.5 < alike


def test_the_networks_for_composed_phrases_take_the_shipped_ones_place(train):
    folder = train(composition, [composition.Corpus("sentences", "en", "qab", 600, 2, "forms")])

    models = ComposingModels.load(folder)
    for name, shipped in vars(ComposingModels.load(resource("models"))).items():
        network = getattr(models, name)
        assert network.inputs == shipped.inputs, "train the shipped weights again"
        assert all(np.isfinite(weights).all() for weights, _ in network.layers)
