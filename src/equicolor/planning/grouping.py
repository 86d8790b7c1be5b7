"""Which groups there are and what each can take: from flags, a table, a plan or the choices."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from equicolor.errors import InputError
from equicolor.planning.inputs import Inputs
from equicolor.reading.cells.delimited import read_grid
from equicolor.reading.cells.workbook import Workbook, is_workbook
from equicolor.reading.group_table import GROUPS_SHEET, read_group_table
from equicolor.reading.groups import Groups, given_groups
from equicolor.reading.limits import Limits, load_scale, typed_limits
from equicolor.reading.plans.matching import Plan, read_plan
from equicolor.reading.problems import counted
from equicolor.reading.quantities import Notation
from equicolor.reading.roles.sheets import side_grid
from equicolor.reading.source import open_source


class Grouping(NamedTuple):
    """The groups, whose `k` is `None` while it is open, and their limits by source.

    `files` were read for them, and no output may replace one.
    """

    groups: Groups
    typed: Limits
    tabled: Limits = Limits()
    notes: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()

    @property
    def limits(self) -> Limits:
        self.typed.require_fit(self.groups)
        return self.typed.and_also(self.tabled)

    def with_plan(self, inputs: Inputs, name: str) -> tuple[Grouping, Plan]:
        """A saved plan, which gives what the settings leave open."""
        plan = read_plan(inputs.file(name), inputs.graph, self.groups, inputs.settings.encoding)
        return self._replace(groups=plan.groups, files=(*self.files, plan.path)), plan


def given_grouping(inputs: Inputs) -> Grouping:
    """What the settings say of the groups. A list with a value for each gives their number."""
    settings, origin = inputs.settings, inputs.graph._origin
    texts = {name: text for name, text in settings.chosen().items() if name in Limits._fields}
    typed = typed_limits(origin, Notation(settings.decimal), **texts)
    groups = given_groups(settings.k, settings.groups)
    if settings.groups_file is not None:
        source = open_source(inputs.file(settings.groups_file), settings.encoding)
        grid = side_grid(source, GROUPS_SHEET) if is_workbook(source) else read_grid(source)
    elif settings.groups_sheet is not None:
        source = open_source(inputs.file(inputs.name))
        if not is_workbook(source):
            raise InputError(f"{source.name} has no sheets for --groups-sheet; use --groups-file")
        book = Workbook(source)
        grid = book.grid(book.title_of(settings.groups_sheet))
    else:
        return Grouping(groups if groups.k else Groups(typed.k), typed)
    table = read_group_table(grid, settings.decimal, load_scale(origin), len(inputs.graph))
    if groups.k not in (None, table.groups.k):
        listed = counted(table.groups.k or 0, "group")
        raise InputError(f"-k is {groups.k}, but {grid.place.name} lists {listed}")
    if settings.method is not None and table.limits != Limits():
        raise InputError(f"--method runs no search, so it cannot keep the limits of {source.name}")
    return Grouping(table.groups, typed, table.limits, (table.note,), (source.path,))
