"""The study: validated tables and settings that never change in place."""

import hashlib
from collections.abc import Hashable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cached_property
from textwrap import TextWrapper, shorten
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd

from ..messages import msg
from ..notes import Note, missing
from .schema import Table
from .settings import FICTIONAL, TITLE, Setting, Value

T = TypeVar("T")
Part = tuple[str, str]
"""One thing that can be read from a study: ("table", name), ("setting", key), or the mere
("presence", name) of a table.
"""

parts_read: ContextVar[set[Part] | None] = ContextVar("parts_read", default=None)
"""Where a study records what is read from it, while a `stage` is running."""


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table's validated rows. The index holds each row's number in its source."""

    frame: pd.DataFrame

    @cached_property
    def digest(self) -> str:
        digest = hashlib.sha256(repr(list(self.frame.columns)).encode())
        digest.update(np.asarray(pd.util.hash_pandas_object(self.frame)).tobytes())
        return digest.hexdigest()


@dataclass(frozen=True, eq=False, repr=False)
class Study:
    """Everything that a projection is made from. `notes` tell how its files were read."""

    _sheets: Mapping[str, Sheet] = field(default_factory=dict)
    _settings: Mapping[str, Value] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()

    def has(self, table: Table) -> bool:
        _record(("presence", table.name))
        return table.name in self._sheets

    def optional(self, table: Table) -> pd.DataFrame | None:
        """A table's rows, or None if it has none. Optional columns may be absent."""
        _record(("table", table.name))
        sheet = self._sheets.get(table.name)
        return None if sheet is None else sheet.frame.copy(deep=False)

    def table(self, table: Table) -> pd.DataFrame:
        """A table's rows; raises `MissingInputError` if it has none."""
        frame = self.optional(table)
        if frame is None:
            what = msg("This needs the table “{table}”.", table=table.label)
            raise missing(table.name, what)
        return frame

    def get(self, setting: Setting[T]) -> T:
        _record(("setting", setting.key))
        return cast(T, self._settings.get(setting.key, setting.default))

    def with_settings(self, changes: Mapping[Setting[Any], Any]) -> "Study":
        """The study with other settings, each checked. None restores the default."""
        settings = dict(self._settings)
        for setting, cell in changes.items():
            value = setting.parse(cell)
            if value == setting.default:
                settings.pop(setting.key, None)
            else:
                settings[setting.key] = value
        return self if settings == self._settings else replace(self, _settings=settings)

    def with_defaults(self, *settings: Setting[Any]) -> "Study":
        """With some settings at their defaults. The copy is kept, and so are its fingerprints."""
        keys = frozenset(setting.key for setting in settings if setting.key in self._settings)
        if keys and keys not in self._copies:
            self._copies[keys] = self.with_settings(dict.fromkeys(settings))
        return self._copies[keys] if keys else self

    def with_frame(self, table: Table, frame: pd.DataFrame | None) -> "Study":
        """A copy with rows that are already valid; a user's rows go through `edit_table`."""
        sheets = {name: sheet for name, sheet in self._sheets.items() if name != table.name}
        if frame is not None and len(frame):
            sheets[table.name] = Sheet(frame)
        return replace(self, _sheets=sheets)

    @property
    def stated_settings(self) -> dict[str, Value]:
        """The settings that differ from their defaults, for saving. Not for use in a stage."""
        return dict(self._settings)

    def fingerprint(self, part: Part) -> object:
        """A value that changes when that part of the study does."""
        kind, name = part
        if kind == "presence":
            return name in self._sheets
        if kind == "setting":
            return self._settings.get(name)
        return self._sheets[name].digest if name in self._sheets else None

    def fingerprints(self, parts: frozenset[Part]) -> Hashable:
        """Those of several parts. One page looks the same ones up hundreds of times, so they are
        kept, in a set, which remembers its hash.
        """
        if parts not in self._fingerprints:
            self._fingerprints[parts] = frozenset([tuple(map(self.fingerprint, sorted(parts)))])
        return self._fingerprints[parts]

    @cached_property
    def _fingerprints(self) -> dict[frozenset[Part], Hashable]:
        return {}

    @cached_property
    def _copies(self) -> dict[frozenset[str], "Study"]:
        return {}

    @cached_property
    def digest(self) -> str:
        """Equal for two studies with the same content."""
        tables = sorted((name, sheet.digest) for name, sheet in self._sheets.items())
        return hashlib.sha256(repr((tables, sorted(self._settings.items()))).encode()).hexdigest()

    def tables(self) -> dict[str, pd.DataFrame]:
        """Copies of the inputs by name, `settings` among them, as `make_study` takes them.

        Not for use in a stage.
        """
        tables = {name: s.frame.reset_index(drop=True).copy() for name, s in self._sheets.items()}
        values = pd.Series(list(self._settings.values()), dtype=object)
        return tables | {"settings": pd.DataFrame({"key": list(self._settings), "value": values})}

    @property
    def caption(self) -> str:
        """What a notebook calls the study."""
        name = self._settings.get(TITLE.key)
        text = f"study {name!r}" if name else "study"
        return f"{text} (fictional data)" if self._settings.get(FICTIONAL.key) else text

    def __repr__(self) -> str:
        return summary_lines(
            self.caption.replace("s", "S", 1),
            tables=[f"{name} ({len(sheet.frame):,})" for name, sheet in self._sheets.items()],
            settings=[key for key in self._settings if key not in (TITLE.key, FICTIONAL.key)],
        )


def summary_lines(title: str, **lists: list[str]) -> str:
    """A title and some named lists, each cut short at four lines, for a `repr`."""
    texts = (f"{name}: {', '.join(items) or 'none'}" for name, items in lists.items())
    wrapper = TextWrapper(100, "  ", "    ", max_lines=4, placeholder=" …")
    return "\n".join([shorten(title, 100, placeholder=" …"), *map(wrapper.fill, texts)])


def _record(part: Part) -> None:
    if (parts := parts_read.get()) is not None:
        parts.add(part)
