"""`bilex --self-check` in a frozen build: loads what Bilex loads only when it is needed."""

import importlib
import os
import pkgutil

import bilex_gui


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    own = [
        module.name
        for module in pkgutil.walk_packages(bilex_gui.__path__, "bilex_gui.")
        if not module.name.endswith("__main__")
    ]
    for name in own:
        importlib.import_module(name)
    print(f"Loaded {len(own)} modules of Bilex.")
    _plot_a_table()
    print("pandas and pyqtgraph work.")
    _start_a_word_document()
    print("python-docx finds its templates.")
    _analyse("ko", "학교에서 공부했다", "공부하다")
    _analyse("ja", "学校で勉強した", "勉強する")
    print("The analysers find their dictionaries.")
    _find_a_frequency_list()
    print("wordfreq finds its lists.")
    _find_the_models_libraries()
    print("The pretrained model's libraries are there.")


def _find_the_models_libraries() -> None:
    from bilex_gui import pretrained

    pretrained.require_extra()


def _find_a_frequency_list() -> None:
    from bilex_gui.extract.field_terms.general_language import has_list

    if not has_list("en"):
        raise SystemExit("The frequency lists are missing.")


def _analyse(language: str, text: str, verb: str) -> None:
    from bilex_gui.text.analysers import has_analyser, load_analyser

    tokens = load_analyser(language).analyse([text])[0]
    if not has_analyser(language) or tokens[-1][1].lemma != verb:
        raise SystemExit(f"The analyser for {language} does not work.")


def _start_a_word_document() -> None:
    import docx

    docx.Document().sections[0].header.is_linked_to_previous = False


def _plot_a_table() -> None:
    import pandas as pd
    import pyqtgraph

    counts = pd.DataFrame({"word": ["a", "b", "a"]}).groupby("word").size().to_numpy()
    pyqtgraph.mkQApp()
    plot = pyqtgraph.PlotWidget()
    empty = plot.grab().toImage()
    plot.addItem(pyqtgraph.BarGraphItem(x=[0, 1], height=counts, width=0.8))
    if plot.grab().toImage() == empty:
        raise SystemExit("pyqtgraph drew nothing.")
