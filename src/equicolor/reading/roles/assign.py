"""Give each column of an items table its role: first as the user says, then by guessing."""

from collections.abc import Callable, Iterable, Mapping

from equicolor.model.origin import Column, Origin, Role, Roles
from equicolor.model.table import Table
from equicolor.reading.mentions import Mentions
from equicolor.reading.names import Names, all_canonical
from equicolor.reading.options import ReadOptions
from equicolor.reading.roles import headings, meanings
from equicolor.reading.roles.conflict_columns import continuations, worded_conflicts
from equicolor.reading.roles.item_column import item_columns, key_columns
from equicolor.reading.roles.summary_rows import above_summaries
from equicolor.reading.roles.weight_column import holds_labels, weight_column

CHOSEN = "chosen"
LABELS = "its numbers are labels, not amounts"


def assign_roles(table: Table, options: ReadOptions, known: Mapping[int, Column] = {}) -> Roles:
    """`known` has the roles that follow from the table's shape."""
    columns = _Columns(
        table, options, [known.get(at, Column()) for at in range(len(table.columns))]
    )
    columns.give_chosen()
    if not options.conflicts_column:
        usual = set(headings.meaning(table.headings, headings.CONFLICTS))
        columns.give("conflicts", "its heading", usual.intersection(columns.free))
    if not columns.roles.having("item"):
        found, why = item_columns(table, columns.free)
        columns.give("item", why, found)
    columns.give("key", "it tells the items apart", key_columns(table, columns.free))

    if not options.conflicts_column:
        worded = worded_conflicts(table, columns.free, columns.mentions)
        columns.give("conflicts", "its heading and its cells", worded)
    for at in columns.roles.having("conflicts"):
        more = set(continuations(table, at, columns.mentions)).intersection(columns.free)
        columns.give("conflicts", "the lists on its left run on into it", more)

    if options.own_weights and not options.weight_column and not columns.roles.having("weight"):
        amounts = [at for at in columns.free if not _lists_friends(table, at, columns.mentions)]
        items = columns.roles.having("item")
        judged = table if options.last_row == "item" else above_summaries(table, items)
        if weight := weight_column(judged, amounts, options):
            columns.give("weight", weight[1], weight[:1])
    numbered = [at for at in columns.free if table.share(at, str.isdigit) >= 0.5]
    columns.give("unused", LABELS, [at for at in numbered if holds_labels(table, at)])
    return columns.roles


class _Columns:
    """The roles so far."""

    def __init__(self, table: Table, options: ReadOptions, columns: list[Column]) -> None:
        self._table, self._options, self._columns = table, options, columns
        self._mentions: Mentions | None = None

    @property
    def roles(self) -> Roles:
        return Roles(self._columns)

    @property
    def free(self) -> list[int]:
        return self.roles.having("unused")

    def give(self, role: Role, why: str, positions: Iterable[int]) -> None:
        for at in positions:
            self._columns[at] = Column(role, why)

    def give_chosen(self) -> None:
        options = self._options
        self.give("ignored", CHOSEN, self._named(*options.ignore_column))
        self.give("rule", CHOSEN, self._named(*options.apart_by, *options.rule_columns))
        for name in options.conflicts_column:  # Several may have it, as under one merged heading.
            alike = [at for at, heading in enumerate(self._table.headings) if heading == name]
            self.give("conflicts", CHOSEN, alike or self._named(name))
        if options.own_weights:
            self.give("weight", CHOSEN, self._named(options.weight_column))
        if options.item_column is not None:
            self.give("unused", "", self.roles.having("item"))
            self.give("item", CHOSEN, self._named(options.item_column))

    def mentions(self) -> Mentions:
        """The items by their names. Few tables need this to be guessed, so it is made late."""
        if self._mentions is None:
            origin = Origin(
                table=self._table, roles=self.roles, match_case=self._options.match_case
            )
            self._mentions = Mentions(Names(names_in(self._table, self.roles)), origin)
        return self._mentions

    def _named(self, *names: str | None) -> list[int]:
        return [headings.column_named(self._table, name) for name in names if name is not None]


def name_columns(table: Table, roles: Roles) -> list[int]:
    """The column of the items' names, or those of their first and their last names."""
    columns = roles.having("item")
    return list(meanings.name_parts(table) or columns) if len(columns) > 1 else columns


def names_in(table: Table, roles: Roles) -> list[str]:
    """Each row's name."""
    return all_canonical(table.joined(name_columns(table, roles)))


def _lists_friends(table: Table, column: int, mentions: Callable[[], Mentions]) -> bool:
    """Friends may be given by their numbers."""
    return meanings.befriends(table.headings[column]) and table.share(column, mentions().fits) == 1
