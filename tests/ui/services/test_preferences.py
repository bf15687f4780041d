import pytest

from tests.support import write


def test_reopening_restores_the_tab_the_run_the_filters_and_the_place(start, project):
    project.extract("dice")
    user = start()
    user.drop(project.path)
    user.window.workspace.run_choice.activated.emit(1)
    user.wait_for_work()
    filters = user.review.headwords.filters
    filters.order.setCurrentText("Alphabetical")
    filters.choose_words(["Mauer", "Insel", "Wiese"])
    user.press("Return", "Ctrl+2")
    user.quit()
    user = start()
    user.drop(project.path)
    assert user.window.workspace.dictionary.isVisible()
    assert (user.review.run.method, user.headword) == ("best", "Mauer")
    assert user.headwords == ["Insel", "Mauer", "Wiese"]


@pytest.mark.parametrize(
    "damage",
    [
        "\0\xff[[[=",
        "[General]\ntheme=@Variant(\\0\\0)\nzoom=1e999\nrecent="
        + "x" * 5000
        + "\nfolder="
        + "y" * 5000,
        "[General]\nrecent=a, b\nzoom=@ByteArray(2)\n[layout]\nwindow=@ByteArray(zz)\npanes=7\n",
    ],
    ids=["noise", "wild values", "wrong types"],
)
def test_damaged_settings_never_stop_the_start(start, tmp_path, project_path, damage):
    write(tmp_path / "window.ini", damage)
    user = start()
    user.drop(project_path)
    user.press("Return")
    assert len(user.decided) == 1


@pytest.mark.parametrize(
    "view", ["[1]", "{", '{"run": 5, "tab": "Nowhere", "order": "x", "headword": "\\ud800"}']
)
def test_a_damaged_view_is_the_usual_one(user, project_path, view):
    preferences = user.window._preferences
    preferences.remember_view(project_path, {})
    (key,) = (key for key in preferences._settings.allKeys() if key.startswith("views/"))
    preferences.remember(key, view)
    user.drop(project_path)
    assert user.headword == user.headwords[0]
