"""Settings that cannot go together. None is ever ignored."""

from __future__ import annotations

from equicolor.errors import InputError
from equicolor.settings import AIMS, FIELDS, GROUPS, RULES, SEARCH, WISHES, Settings

_GIVING_GROUPS = ("k", "groups", "groups_file", "groups_sheet")
_WITH_METHOD = {*_GIVING_GROUPS, "method", "eps", "seed", "workers", "stratify_by"}


def require_consistent(settings: Settings) -> None:
    """What can be refused before any file is read."""
    chosen = settings.chosen()
    if settings.distance not in (1, 2):
        raise InputError(f"--distance must be 1 or 2, not {settings.distance}")
    if settings.minimize not in (None, "spread", "peak"):
        raise InputError(f"--minimize must be 'spread' or 'peak', not {settings.minimize!r}")
    if settings.size is not None and settings.size < 1:
        raise InputError(f"--size must be at least 1, not {settings.size}")
    if len(naming := [FIELDS[name].flag for name in _GIVING_GROUPS[1:] if name in chosen]) > 1:
        raise InputError(f"{naming[0]} and {naming[1]} both name the groups; give one of them")
    _require_ignored_unused(settings)
    if settings.method is None:
        if settings.eps is not None:
            raise InputError("--eps belongs to --method, which is not given")
        return
    if not chosen.keys() & _GIVING_GROUPS:
        raise InputError("--method needs -k or --groups")
    for name in settings.chosen(GROUPS, AIMS, RULES, WISHES, SEARCH):
        if name not in _WITH_METHOD:
            raise InputError(f"--method runs no search, so it cannot go with {FIELDS[name].flag}")


def _require_ignored_unused(settings: Settings) -> None:
    ignored = set(map(str.casefold, settings.ignore_column))
    for name, columns in settings.naming("COLUMN").items():
        used = [column for column in columns if column.casefold() in ignored]
        if used and name != "ignore_column":
            raise InputError(
                f"--ignore-column {used[0]!r} cannot go with {FIELDS[name].flag} for it"
            )


def require_open_count(settings: Settings, k: int | None) -> None:
    """`k` is the number of groups that the settings give, if they do."""
    if settings.size is not None and k is not None:
        raise InputError(
            f"--size chooses the number of groups, but the other flags give {k:,}; "
            "--max-size limits the size of given groups"
        )


def require_count(settings: Settings) -> None:
    """Refuse what has no meaning in a search for the fewest groups."""
    if settings.minimize == "peak":
        raise InputError(
            "--minimize peak needs -k or --groups; for the fewest groups under a peak, "
            "use --max-load with --alpha inf"
        )
    if settings.soft:
        raise InputError("--soft needs -k, --groups or --size, since one group would always do")
