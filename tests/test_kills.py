import os
import subprocess
import sys

import pytest

from tests.support import ROOT


@pytest.mark.skipif(sys.platform != "linux", reason="forks a process that has loaded numpy")
def test_a_kill_at_any_moment_loses_no_decision_and_shows_no_half_work():
    kills = os.environ.get("BILEX_KILLS", "3")
    command = [sys.executable, "-m", "tests.kills", kills]
    outcome = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert outcome.returncode == 0, outcome.stderr
    _, *rows = (line.split("\t") for line in outcome.stdout.splitlines())
    assert [row[1] for row in rows] == [kills] * 12
    assert sum(int(row[2]) for row in rows[:7]) > 0
    assert all(int(row[2]) for row in rows[7:])
