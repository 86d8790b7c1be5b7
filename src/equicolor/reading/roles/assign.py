"""Give each column of an items table its role: first as the user says, then by guessing."""

from equicolor.model.origin import Column, Roles
from equicolor.model.table import Table
from equicolor.reading.options import ReadOptions
from equicolor.reading.roles import headings
from equicolor.reading.roles.item_column import item_column
from equicolor.reading.roles.weight_column import weight_column


def assign_roles(table: Table, options: ReadOptions) -> Roles:
    columns = [Column()] * len(table.columns)
    for name in (*options.apart_by, *options.rule_columns):
        columns[headings.column_named(table, name)] = Column("rule", "chosen")
    for name in options.ignore_column:
        columns[headings.column_named(table, name)] = Column("ignored", "chosen")
    if not options.conflicts_column:
        for at in headings.meaning(table.headings, headings.CONFLICTS):
            if columns[at].role == "unused":
                columns[at] = Column("conflicts", "its heading")
    for name in options.conflicts_column:
        columns[headings.column_named(table, name)] = Column("conflicts", "chosen")
    if options.weight_column is not None and options.own_weights:
        columns[headings.column_named(table, options.weight_column)] = Column("weight", "chosen")
    if options.item_column is None:
        at, why = item_column(table, Roles(columns).having("unused"))
    else:
        at, why = headings.column_named(table, options.item_column), "chosen"
    columns[at] = Column("item", why)
    guess = options.weight_column is None and options.own_weights
    free = Roles(columns).having("unused")
    if not options.guess_weight:
        free = [at for at in free if headings.means(table.headings[at], headings.WEIGHT)]
    if guess and (found := weight_column(table, free)):
        columns[found[0]] = Column("weight", found[1])
    return Roles(columns)
