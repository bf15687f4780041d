"""Edits exported workbooks for the tests."""

import openpyxl

from tests.formats.lexicons.samples import entries_of


class Sheet:
    """An exported workbook, edited as a colleague would."""

    def __init__(self, project, **options):
        self.project, self.path = project, project.path.with_name("terms.xlsx")
        project.export(self.path, **options)
        self.book = openpyxl.load_workbook(self.path)
        self.header, *rows = map(list, self.book.active.values)
        self.rows = [dict(zip(self.header, row, strict=True)) for row in rows]

    def __getitem__(self, pair):
        return next(row for row in self.rows if (row["source"], row["target"]) == pair)

    def add(self, source, target, like=(), **cells):
        self.rows.append(dict(like) | {"source": source, "target": target} | cells)

    def delete(self, *pairs):
        self.rows = [row for row in self.rows if (row["source"], row["target"]) not in pairs]

    def save(self):
        sheet = self.book.active
        sheet.delete_rows(1, sheet.max_row)
        header = list(dict.fromkeys([*self.header, *(name for row in self.rows for name in row)]))
        for row in [header, *([row.get(name) for name in header] for row in self.rows)]:
            sheet.append(row)
        self.book.save(self.path)

    def apply(self):
        """Import the edits. That is one step, and a second import changes nothing."""
        self.save()
        before = entries_of(self.project)
        self.report = self.project.import_dictionary(self.path, role="edits")
        assert self.project.import_dictionary(self.path, role="edits").step is None
        if self.report.step:
            self.project.undo()
            assert entries_of(self.project) == before
            self.project.redo()
        return self.report


def statuses(project):
    return {f"{one.source} {one.target}": one.status for one in project.decisions()}
