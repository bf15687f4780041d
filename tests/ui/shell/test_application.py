import gc
import threading
import weakref

from bilex_gui.ui.services.jobs import any_worker_is_busy
from bilex_gui.ui.shell import application


class Knot:
    def __init__(self):
        self.itself = self


def test_old_garbage_is_collected_but_not_during_a_run(user, monkeypatch):
    monkeypatch.setattr(application, "_COLLECTIONS_PER_FULL_ONE", -1)
    ended = threading.Event()
    user.window.jobs.start("Working", lambda _: ended.wait(60), lambda _: None, lambda _: None)
    knot = Knot()
    gc.collect()  # which makes it old
    watched = weakref.ref(knot)
    del knot
    application.collect_cycles()
    outlived_the_run = watched() is not None
    ended.set()
    user.qtbot.waitUntil(lambda: not any_worker_is_busy())
    application.collect_cycles()
    assert (outlived_the_run, watched()) == (True, None)
