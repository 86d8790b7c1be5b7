"""Why a search gave no plan, with each way forward as a button."""

from __future__ import annotations

from typing import Any

from equicolor.app.search import Search
from equicolor.app.views.labels import in_page_words


def failure_view(search: Search) -> dict[str, Any] | None:
    if (failure := search.failure) is None:
        return None
    return {
        "title": "These groups are impossible" if failure.proved else "No groups were found",
        "lines": in_page_words(failure.reason).split("\n"),
        "ways": [
            {"label": in_page_words(way.text), "changes": way.changes, "unlock": way.unlock}
            for way in failure.ways
        ],
    }
