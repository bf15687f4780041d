import lzma

from bilex_gui.text.tagging.endings import EndingRules
from training import tagger
from training.treebanks import read_treebank


def write_treebank(path, sentences):
    """Each word is (number, form, lemma, tag, features, head, misc)."""
    line = "{}\t{}\t{}\t{}\t_\t{}\t{}\tdep\t_\t{}\n".format
    text = "".join("".join(line(*word) for word in words) + "\n" for words in sentences)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(lzma.compress(text.encode()))


def made_up(stems):
    return [
        [
            (1, f"{noun}oj", f"{noun}o", "NOUN", "Number=Plur", 2, "_"),
            (2, f"{verb}as", f"{verb}i", "VERB", "_", 0, "_"),
        ][::order]
        for noun in stems
        for verb in stems
        for order in (1, -1)
    ]


def test_the_script_learns_a_made_up_language(tmp_path, capsys):
    folder = tmp_path / "treebanks"
    write_treebank(folder / "qaa.toy.conllu.xz", made_up(["kat", "hund", "bird", "mus", "lup"]))
    write_treebank(folder / "pud" / "qaa.conllu.xz", made_up(["zebr", "vulp"]))
    (folder / "SOURCES.tsv").write_text(
        "file\trepository\tlicence\tcontributors\nqaa.toy.conllu.xz\tToy\tCC0\tAda\n"
    )
    tagger.main([str(tmp_path), "--into", str(tmp_path / "out")])
    assert capsys.readouterr().out == "qaa Tag=1.000 Number=1.000\n"
    assert "| qaa | Toy | Ada | CC0 |" in (tmp_path / "out" / "CREDITS.md").read_text()
    rules = EndingRules.load(tmp_path / "out" / "qaa.endings.json.xz")
    assert rules.guesses("zebras", "VERB") == {"zebri": 1}


def test_a_contraction_stays_one_token_with_its_articles_grammar(tmp_path):
    words = [
        ("1-2", "du", "_", "_", "_", "_", "_"),
        (1, "de", "de", "ADP", "_", 3, "_"),
        (2, "le", "le", "DET", "Gender=Masc", 3, "_"),
        (3, "pain", "pain", "NOUN", "_", 0, "_"),
    ]
    write_treebank(tmp_path / "fr.xz", [words])
    assert read_treebank(tmp_path / "fr.xz", "fr") == [
        [("du", {"Tag": "ADP", "Gender": "Masc"}, ""), ("pain", {"Tag": "NOUN"}, "pain")]
    ]
