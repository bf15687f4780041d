"""Takes Toolbox lexicons into a project and out again, and counts what comes back.

python -m tests.benchmarks.toolbox ../shared/formats/toolbox/*.sfm.xz
"""

import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from bilex_gui import Project
from bilex_gui.formats.io.archives import blocks_of
from tests.formats.lexicons.samples import read
from tests.formats.lexicons.test_toolbox import fields_by_record


def fields_of(path):
    """Count the filled fields but for homograph numbers, each with its record's headword."""
    text = b"".join(block for block, _ in blocks_of(path)).decode("utf-8-sig")
    return Counter(
        (next(one for one in record if one.startswith("\\lx ")), field)
        for record in fields_by_record(text).elements()
        for field in record
    )


def measure(path, folder):
    start = time.process_time()
    with Project.create(folder / "a.bilex", source="qaa", target="en") as project:
        print(project.import_dictionary(path, role="accepted"))
        project.export(export := folder / "a.db")
    print(f"{time.process_time() - start:.1f} CPU seconds in and out")
    for name, one in (("original", path), ("export", export)):
        entries, _ = read(one, "qaa en")
        print(f"{name}: {len(entries)} entries, {sum(len(x.senses) for x in entries)} senses")
    before, after = fields_of(path), fields_of(export)
    print(f"{(before & after).total()} of {before.total()} fields; {(after - before).total()} new")


if __name__ == "__main__":
    for name in sys.argv[1:]:
        with tempfile.TemporaryDirectory() as folder:
            measure(Path(name), Path(folder))
