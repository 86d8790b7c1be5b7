"""All that the page shows of a desk, and what it needs to know once."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from equicolor.app.desk import Desk, Outcome
from equicolor.app.examples import EXAMPLES
from equicolor.app.search import Search
from equicolor.app.views.board import board_view
from equicolor.app.views.data import data_view
from equicolor.app.views.failure import failure_view
from equicolor.app.views.labels import OPTIONS, ROLES, SAMPLES, USES, in_page_words
from equicolor.planning.preview import Preview
from equicolor.settings import FIELDS, Field
from equicolor.writing.numbers import amount


def state_view(desk: Desk) -> dict[str, Any]:
    with desk.lock:
        work = desk.work
        return {
            "revision": desk.revision,
            "canUndo": bool(desk.past),
            "canRedo": bool(desk.future),
            "data": work.preview and data_view(work.preview),
            "board": work.board and board_view(work.board),
            "outdated": work.outdated,
            "remarks": work.remarks,
            "search": desk.search and _search_view(desk.search),
            "outcome": desk.outcome and _outcome_view(desk.outcome, work.data),
        }


def about_view(desks: Mapping[str, Desk], most_uploaded: int) -> dict[str, Any]:
    used = {name: desk.work for name, desk in desks.items() if desk.revision}
    return {
        "mostUploaded": most_uploaded,
        "roles": [{"role": role, "label": one[0], "help": one[1]} for role, one in ROLES.items()],
        "uses": [{"use": use, "label": label} for use, label in USES.items()],
        "options": [_option_view(FIELDS[name], label) for name, label in OPTIONS.items()],
        "examples": [{"name": name, **one._asdict()} for name, one in EXAMPLES.items()],
        "desks": [
            {"desk": name, "name": work.preview.name, "groups": work.board and work.board.k}
            for name, work in used.items()
            if work.preview is not None
        ],
    }


def _option_view(field: Field, label: str) -> dict[str, Any]:
    shown = {"label": label, "sample": SAMPLES.get(field.name), "flag": field.flag}
    return field._asdict() | shown | {"kind": field.kind.__name__}


def _search_view(search: Search) -> dict[str, Any]:
    best, unit = search.best, search.job.graph._origin.weight_unit
    return {
        "seconds": int(search.seconds),
        "compiling": search.has_compiled,
        "stopping": search.stop.is_set(),
        "best": best
        and {"k": best.k, "fair": best.alpha == 1, "spread": amount(best.spread, unit)},
    }


def _outcome_view(outcome: Outcome, data: Preview) -> dict[str, Any]:
    search = outcome.search
    seen = set(map(str, data.notices))  # A search with locks reads the columns again.
    notices = [text for text in dict.fromkeys(map(str, search.notices)) if text not in seen]
    return {
        "kind": outcome.kind,
        "found": search.found is not None,
        "stopped": search.stop.is_set() and not search.hurried,
        "hurried": search.hurried,
        "moved": outcome.moved,
        "notices": list(map(in_page_words, notices)),
        "failure": failure_view(search),
    }
