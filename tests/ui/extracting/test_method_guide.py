from bilex_gui.extract.registry import METHODS
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.widgets.dialogs import Dialog
from bilex_gui.ui.widgets.tables import ListView
from bilex_gui.ui.widgets.text_page import TextPage


def test_each_method_has_advice_and_its_paper(user):
    user.choose(Command.METHODS)
    dialog = user.dialog(Dialog)
    for place, method in enumerate(METHODS):
        dialog.findChild(ListView).go_to(place)
        title, _, advice, *_, paper = dialog.findChild(TextPage).toPlainText().splitlines()
        assert (title, len(advice) > 100, paper) == (method.title, True, method.paper)
