"""One state of a planner's work, which undo can return to."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from equicolor.errors import InputError
from equicolor.planning.board import Board
from equicolor.planning.corrections import corrected
from equicolor.planning.files import settings_for_edition, with_use
from equicolor.planning.notices import heard_by
from equicolor.planning.preview import Preview, preview
from equicolor.planning.reopening import reopened
from equicolor.planning.roles import with_role
from equicolor.planning.suggestion import suggested
from equicolor.planning.ties import tied
from equicolor.settings import Settings


@dataclass(frozen=True)
class Work:
    """The data, and the plan.

    Attributes:
        outdated: The board does not fit the data or the settings now, and keeps its earlier ones.
        remarks: What reopening a plan could not bring back.
    """

    preview: Preview | None = None
    board: Board | None = None
    outdated: bool = False
    remarks: tuple[str, ...] = ()

    @property
    def data(self) -> Preview:
        if self.preview is None:
            raise InputError("bring the data first")
        return self.preview

    @property
    def plan(self) -> Board:
        if self.board is None:
            raise InputError("make the groups first")
        return self.board

    def with_data(self, name: str, content: bytes) -> Work:
        """A saved plan is reopened, and a new edition of the same table keeps the settings."""
        if (plan := reopened(name, content, self.preview)) is not None:
            return Work(plan.preview, plan.board, remarks=tuple(plan.remarks))
        files = {name: content}
        if (
            self.preview
            and (settings := settings_for_edition(self.preview, name, content)) is not None
        ):
            return replace(self, remarks=())._read(name, settings, self._further_files() | files)
        return Work(preview(name, suggested(name, files, Settings()), files))

    def with_file(self, name: str, content: bytes, use: str | None) -> Work:
        if name == self.data.name:
            raise InputError(f"{name} is the main file; give the further one another name")
        files = {**self.data.files, name: content}
        return self._read(self.data.name, with_use(self.data.settings, name, use), files)

    def without_file(self, name: str) -> Work:
        files = {one: content for one, content in self._further_files().items() if one != name}
        files[self.data.name] = self.data.files[self.data.name]
        return self._read(self.data.name, with_use(self.data.settings, name, None), files)

    def with_settings(self, changes: Mapping[str, Any]) -> Work:
        return self.under(Settings.from_json({**self.data.settings.to_json(), **changes}))

    def with_role(self, column: int, role: str) -> Work:
        return self.under(with_role(self.data, column, role))

    def with_cells(self, column: int, texts: Mapping[int, str]) -> Work:
        name, content = corrected(self.data, column, texts)
        return self._read(name, self.data.settings, self._further_files() | {name: content})

    def with_tie(self, item: int, other: int) -> Work:
        """The item joins the other's group, or if it is locked the other joins it."""
        board = self.plan
        if self.outdated:
            raise InputError("make the groups again first, since the data have changed")
        name, content, settings = tied(self.data, item, other)
        mover, host = (other, item) if item in board.locked else (item, other)
        if mover not in board.locked:
            board = board.moved(mover, int(board.colors[host]))
        files = self._further_files() | {name: content}
        return replace(self, board=board)._read(name, settings, files)

    def under(self, settings: Settings) -> Work:
        data = self.data
        if settings == data.settings:
            return self
        if data.graph is None and data.shown is None and not settings.naming("COLUMN"):
            settings = suggested(data.name, data.files, settings)  # A sheet may be chosen now.
        return self._read(data.name, settings, data.files)

    def _further_files(self) -> dict[str, bytes]:
        return {name: one for name, one in self.data.files.items() if name != self.data.name}

    def _read(self, name: str, settings: Settings, files: Mapping[str, bytes]) -> Work:
        read = preview(name, settings, files)
        with heard_by(lambda _: None):
            board = self.board and read.job and self.board.under(name, read.job)
        return Work(read, board or self.board, bool(self.board and not board), self.remarks)
