"""Rules for the package's layout that import-linter cannot check."""

import ast
import re
from collections import Counter

import pytest

from bilex_gui import Project
from tests.support import ROOT, sql

PACKAGE = ROOT / "bilex_gui"
MODULES = sorted(path for path in PACKAGE.rglob("*.py") if path.name != "__init__.py")
READER_OF_TRADOS_DATABASES = PACKAGE / "formats" / "bitext" / "sdltm.py"
MOST_MODULES_IN_A_FOLDER = 20
SQL = re.compile(
    r"\b(SELECT .*\bFROM|INSERT (OR \w+ )?INTO|UPDATE \S* ?SET|DELETE FROM|PRAGMA"
    r"|(CREATE|ALTER|DROP) (TABLE|INDEX)|(ORDER|GROUP) BY|WHERE|JOIN) |^SELECT ",
    re.DOTALL,
)
DOTTED_NAME = re.compile(r"`(?:bilex_gui\.)?([a-z_]+(?:\.\w+)+)`")


def database_uses(source, schema_names):
    """Return the lines of some source code that hold SQL, use a schema's name, or write rows."""
    lines = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            if SQL.search(node.value) or node.value in schema_names:
                lines.append(node.lineno)
        elif isinstance(node, ast.Call) and re.search(
            r"(\.execute(many|script)?|\bstep\.put)$", ast.unparse(node.func)
        ):
            lines.append(node.lineno)
    return lines


def is_stale(dotted_name):
    """Tell whether a name such as `text.folding.key_of` leads into the package, but to nothing."""
    first, *others = dotted_name.split(".")
    folder = PACKAGE / first
    if not folder.is_dir():
        return False
    for name in others:
        if not (folder / name).is_dir():
            exported = re.findall(r"\w+", (folder / "__init__.py").read_text("utf-8"))
            return not (folder / f"{name}.py").exists() and name not in exported
        folder /= name
    return False


@pytest.fixture(scope="module")
def schema_names(tmp_path_factory):
    """The names of tables and columns that have an underscore, and so are no ordinary words."""
    path = tmp_path_factory.mktemp("layout") / "new.bilex"
    Project.create(path, source="de", target="en").close()
    rows = sql(
        path,
        "SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c"
        " WHERE t.type = 'table' AND t.name NOT LIKE '%sqlite%'",
    )
    # One column is named after the field of the model that it holds.
    return {name for row in rows for name in row if "_" in name} - {"part_of_speech"}


def test_no_folder_has_too_many_modules():
    counts = Counter(path.parent.relative_to(ROOT).as_posix() for path in MODULES)
    assert {folder: n for folder, n in counts.items() if n > MOST_MODULES_IN_A_FOLDER} == {}


def test_only_the_store_knows_the_database(schema_names):
    found = [
        f"{path.relative_to(ROOT)}:{line}"
        for path in PACKAGE.rglob("*.py")
        if not path.is_relative_to(PACKAGE / "store") and path != READER_OF_TRADOS_DATABASES
        for line in database_uses(path.read_text("utf-8"), schema_names)
    ]
    assert found == []


@pytest.mark.parametrize(
    "source",
    ['f"SELECT {x} FROM runs"', '"source_key"', '"split_forms"', "db.execute(x)", "step.put(x)"],
)
def test_a_use_of_the_database_is_noticed(source, schema_names):
    assert database_uses(source, schema_names)


def test_comments_and_docs_name_only_modules_that_exist():
    assert is_stale("store.no_such_module")
    found = [
        f"{path.relative_to(ROOT)}: {name}"
        for path in (*PACKAGE.rglob("*.py"), *ROOT.glob("docs/*.md"), ROOT / "README.md")
        for name in DOTTED_NAME.findall(path.read_text("utf-8"))
        if is_stale(name)
    ]
    assert found == []
