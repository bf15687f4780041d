"""Run as a script, this prints the kernels that are loaded, in a process that has no others."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from bilex_gui import Project, sample
from bilex_gui.precompiling.rehearsal import rehearse
from bilex_gui.runtime.progress import no_progress
from tests import committee
from tests.field import import_field
from tests.support import ROOT, bridge_segments, tmx_of, write


def loaded():
    modules = [one for name, one in list(sys.modules.items()) if name.startswith("bilex_gui")]
    return {
        f"{value.__module__} {value.__name__} {signature.args}"
        for module in modules
        for value in vars(module).values()
        for signature in getattr(value, "nopython_signatures", ())
    }


def first_extraction(folder):
    with Project.create(folder / "first.bilex", source="de", target="en") as project:
        project.import_corpus(write(folder / "first.tmx", tmx_of(bridge_segments())))
        project.extract()
        assert project.lookup("Brücke").equivalents


def other_work(folder):
    with Project.create(folder / "large.bilex", source="en", target="zh", units="forms") as project:
        project.import_segments("messages", sample.segments("zh"))
        project.extract()
        assert project.accept_draft("file")
        project.extract()
        assert project.lookup("文件", reverse=True).equivalents
        project.collocations("file")
        project.check()
        project.choices()
    with Project.create(folder / "field.bilex", source="en", target="fr") as project:
        import_field(project, folder)
        project.extract()
        assert list(project.candidates(order="terms"))
    with Project.create(folder / "translated.bilex", source="en", target="qaa") as project:
        sides = zip(("en", "qaa"), zip(*committee.segments(), strict=True), strict=True)
        texts = [write(folder / f"minutes.{tag}.txt", " ".join(side)) for tag, side in sides]
        project.import_corpus(*texts, kind="translated")
        project.extract("battle-royale")


def main(folder):
    found = {}
    for name, work in {
        "essentials": lambda place: rehearse(place, no_progress, essentials=True),
        "first extraction": first_extraction,
        "rehearsal": lambda place: rehearse(place, no_progress),
        "other work": other_work,
    }.items():
        (folder / name).mkdir()
        work(folder / name)
        found[name] = sorted(loaded())
    print(json.dumps(found))


@pytest.fixture(scope="module")
def kernels_after(tmp_path_factory):
    command = [sys.executable, "-m", __name__, tmp_path_factory.mktemp("rehearsal")]
    return json.loads(subprocess.check_output(command, cwd=ROOT))


def test_after_the_essentials_a_first_import_extraction_and_lookup_compile_nothing(kernels_after):
    assert kernels_after["first extraction"] == kernels_after["essentials"] != []


def test_after_the_rehearsal_other_work_compiles_nothing(kernels_after):
    assert kernels_after["other work"] == kernels_after["rehearsal"]


def test_the_rehearsal_reaches_every_module_that_has_kernels(kernels_after):
    with_kernels = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for path in (ROOT / "bilex_gui").rglob("*.py")
        if "\n@kernel\n" in path.read_text("utf-8")
    }
    assert with_kernels == {one.split()[0] for one in kernels_after["rehearsal"]}


if __name__ == "__main__":
    main(Path(sys.argv[1]))
