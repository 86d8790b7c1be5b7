"""Settings that cannot go together. None is ever ignored."""

from __future__ import annotations

from equicolor.errors import InputError
from equicolor.settings import FIELDS, RULES, SEARCH, Settings

_WITH_METHOD = {"method", "eps", "seed", "workers", "stratify_by"}


def require_consistent(settings: Settings) -> None:
    counted = settings.k is not None or settings.groups is not None
    if settings.size is not None and counted:
        raise InputError(
            "--size chooses the number of groups, so it cannot go with -k or --groups; "
            "--max-size limits the size of given groups"
        )
    if settings.alpha is not None and (counted or settings.previous):
        raise InputError("--alpha chooses k, so it cannot go with -k, --groups or --previous")
    if settings.method is None:
        if settings.eps is not None:
            raise InputError("--eps belongs to --method, which is not given")
        return
    if not counted:
        raise InputError("--method needs -k or --groups")
    for name in settings.chosen(SEARCH, RULES):
        if name not in _WITH_METHOD:
            raise InputError(f"--method runs no search, so it cannot go with {FIELDS[name].flag}")
