"""Plans as CSV or TSV, saved in the way that the input was."""

import codecs
import csv
import io
import re
from collections.abc import Sequence
from typing import Any

from equicolor.model.coloring import Coloring
from equicolor.model.table import Dialect, Stored
from equicolor.reading.groups import Groups
from equicolor.reading.plans.layout import FORMULA, GROUP
from equicolor.writing.columns import input_columns

_SIGNED_NUMBER = re.compile(r"[-+][0-9]+(?:[.,][0-9]+)?")
_FORMULA_IN_COLUMN = re.compile(f"\0(?:{FORMULA.pattern})")


def render_csv(coloring: Coloring, groups: Groups, ending: str) -> bytes:
    dialect = coloring._graph._origin.dialect
    delimiter = _delimiter(dialect, ending)
    headings, columns, _ = input_columns(coloring)
    cells = [escape(str(groups.cell(color))) for color in range(coloring.k)]
    columns = [*map(_escaped, columns), list(map(cells.__getitem__, coloring.colors.tolist()))]
    text = io.StringIO()
    if dialect.sep_line and delimiter == dialect.delimiter:
        text.write(f"sep={delimiter}{dialect.line_end}")
    # A spreadsheet set to another separator would split a bare `a;=b` and run its second half.
    risky = any(re.search(r"[,;\t]\s*[=+\-@]|\r", "\0".join(one)) for one in (headings, *columns))
    quoting: Any = csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL
    writer = csv.writer(text, delimiter=delimiter, lineterminator=dialect.line_end, quoting=quoting)
    writer.writerow([*map(escape, headings), GROUP])
    writer.writerows(zip(*columns, strict=True))
    return _encoded(text.getvalue(), dialect.encoding)


def escape(cell: str) -> str:
    """A cell that no spreadsheet runs as a formula: a leading apostrophe marks it as text."""
    runs = FORMULA.match(cell) and not _SIGNED_NUMBER.fullmatch(cell)
    return f"'{cell}" if runs and not isinstance(cell, Stored) else cell


def _escaped(column: Sequence[str]) -> Sequence[str]:
    risky = _FORMULA_IN_COLUMN.search("\0" + "\0".join(column))
    return list(map(escape, column)) if risky else column


def _delimiter(dialect: Dialect, ending: str) -> str:
    if ending == ".tsv":
        return "\t"
    tabbed_csv = dialect.ending == ".csv"  # Then that is how the user's spreadsheet saves CSV.
    return dialect.delimiter if dialect.delimiter not in "\t " or tabbed_csv else ","


def _encoded(text: str, encoding: str | None) -> bytes:
    """The input's encoding if it has one that fits. Excel needs a mark to recognize UTF-8."""
    if encoding is not None:
        try:
            return text.encode("utf-16" if encoding.startswith("utf-16") else encoding)
        except UnicodeError:
            pass
    return (b"" if text.isascii() else codecs.BOM_UTF8) + text.encode(errors="backslashreplace")
