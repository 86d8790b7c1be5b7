"""What the page calls each setting."""

import re

from equicolor.planning.phrasing import QUOTED
from equicolor.settings import FIELDS

ROLES = {
    "item_column": ("Name", "Who or what is put in a group."),
    "weight_column": ("Weight", "Every group gets about the same total."),
    "balance": ("Balance", "A similar average or mix in every group."),
    "conflicts_column": ("Keep apart", "Never in a group with those named here."),
    "apart_by": ("Keep apart if equal", "Rows with the same value never share a group."),
    "together_by": ("Keep together", "Rows with the same value always share a group."),
    "friends": ("Friends", "With at least one of these, if possible."),
    "prefer_with": ("Prefer together", "With all of these, if possible."),
    "prefer_apart": ("Prefer apart", "Not with these, if possible."),
    "choices": ("Choices", "The groups wished for, best first."),
    "allowed_by": ("Allowed groups", "May only be in these groups."),
    "stratify_by": ("Spread evenly", "Each value is strictly spread over the groups."),
    "resource_column": ("Enrolled in it", "Names that share one of these are kept apart."),
    "ignore_column": ("Unused", "Has no effect on the groups."),
}

USES = {
    "shared": "Enrolments",
    "conflicts": "Pairs to keep apart",
    "groups_file": "Groups and their limits",
    "previous": "An earlier plan",
    "weights": "Weights",
    "items": "Who is here now",
}

# The settings that have no place of their own on the page.
OPTIONS = {
    "equal_sizes": "Equal sizes",
    "min_size": "Smallest size",
    "max_size": "Largest size",
    "min_load": "Least total weight",
    "max_load": "Most total weight",
    "shares": "Shares",
    "at_least": "At least so many",
    "at_most": "At most so many",
    "not_alone": "Nobody alone",
    "within": "Fair gaps",
    "std": "Similar variation",
    "soft": "Allow a few clashes",
    "alpha": "Allowed imbalance",
    "minimize": "Minimize",
    "time_limit": "Time limit",
    "exact": "Prove the best",
    "seed": "Seed",
    "method": "Construction",
    "eps": "Epsilon",
    "groups_sheet": "Sheet of groups",
    "sheet": "Sheet",
    "conflicts_sheet": "Sheets of pairs",
    "item_column": "Column of names",
    "weight_column": "Column of weights",
    "resource_column": "Column of who is enrolled",
    "unweighted": "No weights",
    "missing": "Blank weights",
    "last_row": "Last row",
    "decimal": "Decimal sign",
    "match_case": "Letter case matters",
    "format": "Format",
    "encoding": "Encoding",
    "columns": "Columns of a matrix",
    "distance": "Distance",
}

# What a field shows while it is empty, where the flag's own sign would say little.
SAMPLES = {
    "min_size": "24, or 24,24,20",
    "max_size": "30, or 30,30,26",
    "min_load": "35, or 35,35,20",
    "max_load": "40, or 40,40,25",
    "shares": "1,1,0.5",
    "at_least": "Gender=girl:5",
    "at_most": "Support=yes:3",
    "not_alone": "Old school",
    "within": "Maths=0.5",
    "std": "Maths",
    "alpha": "1.2",
}

# A button that makes one choice. The key is a setting, with a value if that changes the words.
REMEDIES = {
    "item_column": "Use {} as the names",
    "weight_column": "Use {} as the weight",
    "resource_column": "{} says who is enrolled",
    "conflicts_column": "Keep apart those in {}",
    "conflicts_sheet": "Keep apart the pairs in {}",
    "friends": "Use {} as friends",
    "choices": "Use {} as choices",
    "shared": "Read the enrolments in {}",
    "sheet": "Use the sheet {}",
    "groups": "Name the groups {}",
    "unweighted": "Use no weights",
    "match_case": "They are different names",
    "missing=skip": "Leave out rows with no weight",
    "missing=zero": "Count a blank as 0",
    "missing=mean": "Count a blank as the average",
    "last_row=total": "Skip the last row: it is a total",
    "last_row=item": "Keep the last row",
    "decimal=comma": "The comma marks decimals",
    "decimal=point": "The point marks decimals",
    "format=csv": "Read it as a table",
    "format=edgelist": "Read each line as a pair to keep apart",
    "format=names": "Read every cell as a name",
}

_GROUPS = {"k": "Number of groups", "size": "Most in a group", "groups": "Names of the groups"}
_COUNT = re.compile(r"^(none found for )?k = ([\d,]*\d)")
_BY_FLAG = {
    FIELDS[name].flag: f"“{label}”"
    for name, label in ({one: ROLES[one][0] for one in ROLES} | OPTIONS | USES | _GROUPS).items()
}


def in_page_words(message: str) -> str:
    """A message with each flag called as the page calls it."""
    flags = rf"{QUOTED}|\bpass(?= --)|(?<![\w-])(?:--[a-z-]+|-k\b)"
    message = _COUNT.sub(lambda k: f"{k[1] or 'making '}{k[2]} group{'s' * (k[2] != '1')}", message)
    words = _BY_FLAG | {"pass": "set"}
    return re.sub(flags, lambda found: words.get(found[0], found[0]), message)
