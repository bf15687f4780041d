from bilex_gui.model.decisions import Status
from bilex_gui.ui.services.actions import Command


def test_an_undo_that_is_refused_says_why_and_the_menu_names_the_step_before(user, project):
    project.review.decide("Brücke", "bridge", Status.ACCEPTED)
    project.corpora.remove(project.corpora.all()[0])
    project.file.compact(lambda *_: None)
    user.drop(project.path)
    undo = user.window.commands[Command.UNDO]
    assert "bridges" in undo.text()
    user.choose(Command.UNDO)
    assert "deleted for good" in user.answer()
    assert undo.text() == "&Undo Accept Brücke → bridge"
