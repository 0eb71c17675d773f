"""Stages: functions of a study that are computed again only when what they read has changed.

A stage does not declare its inputs, since a forgotten one would serve a stale number. The study
records each table and setting that the stage reads, and the result is kept under their content.
Results are shared between users whose studies agree in those parts, so their arrays are read-only.
"""

import sys
import threading
from collections import Counter, OrderedDict, defaultdict
from collections.abc import Callable, Hashable, Mapping
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..notes import Note
from .model import Part, Study, parts_read

P = ParamSpec("P")
R = TypeVar("R")
Parts = frozenset[Part]
Arrays = dict[int, NDArray[Any]]
"""By their ids."""

CACHE_BYTES = 400_000_000
CACHE_ENTRIES = 20_000
_NOTE_BYTES = 1_000
_SCALARS = {str, int, float, bool, type(None), np.int64, np.float64}


class ResultCache:
    """The most recently used results, up to a size and a count. An array that several results
    hold counts once.
    """

    def __init__(self, most_bytes: int, most_entries: int) -> None:
        self.most_bytes, self.most_entries = most_bytes, most_entries
        self.bytes = 0
        self._entries: OrderedDict[Hashable, tuple[object, int, Arrays]] = OrderedDict()
        self._holders = Counter[int]()
        self._parts: defaultdict[object, set[Parts]] = defaultdict(set)
        self._lock = threading.Lock()

    def find(self, function: object, arguments: Hashable, study: Study) -> tuple[Any, Parts] | None:
        with self._lock:
            candidates = list(self._parts[function])
        for parts in candidates:
            key = _key(function, arguments, parts, study)
            with self._lock:
                if key in self._entries:
                    self._entries.move_to_end(key)
                    return self._entries[key][0], parts
        return None

    def keep(
        self, function: object, arguments: Hashable, study: Study, parts: Parts, result: object
    ) -> None:
        key, arrays = _key(function, arguments, parts, study), Arrays()
        size = _freeze(result, set(), arrays)
        with self._lock:
            self._parts[function].add(parts)
            if key in self._entries:
                self._drop(key)
            self._entries[key] = (result, size, arrays)
            self.bytes += size + sum(a.nbytes for at, a in arrays.items() if not self._holders[at])
            self._holders.update(arrays.keys())
            while len(self._entries) > 1 and (
                self.bytes > self.most_bytes or len(self._entries) > self.most_entries
            ):
                self._drop(next(iter(self._entries)))

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()
            self._holders.clear()
            self.bytes = 0

    def _drop(self, key: Hashable) -> None:
        _, size, arrays = self._entries.pop(key)
        self.bytes -= size
        for at, array in arrays.items():
            self._holders[at] -= 1
            if not self._holders[at]:
                del self._holders[at]
                self.bytes -= array.nbytes


CACHE = ResultCache(CACHE_BYTES, CACHE_ENTRIES)


def stage(function: Callable[Concatenate[Study, P], R]) -> Callable[Concatenate[Study, P], R]:
    """Remember a pure function of a study and of further hashable arguments."""

    @wraps(function)
    def remembered(study: Study, /, *args: P.args, **kwargs: P.kwargs) -> R:
        arguments = (args, tuple(sorted(kwargs.items())))
        caller = parts_read.get()
        read: set[Part] = set()
        token = parts_read.set(read)
        try:
            if found := CACHE.find(function, arguments, study):
                read.update(found[1])
                return cast(R, found[0])
            result = function(study, *args, **kwargs)
            CACHE.keep(function, arguments, study, frozenset(read), result)
            return result
        finally:
            # Even a stage that fails tells its caller what it read: the caller may carry on.
            parts_read.reset(token)
            if caller is not None:
                caller.update(read)

    return remembered


def _key(function: object, arguments: Hashable, parts: Parts, study: Study) -> Hashable:
    return function, arguments, parts, study.fingerprints(parts)


def _freeze(value: object, seen: set[int], arrays: Arrays) -> int:
    """Make the arrays in a result read-only, and note them. Returns about the bytes of the rest."""
    if type(value) in _SCALARS:
        return sys.getsizeof(value)
    if id(value) in seen or isinstance(value, Study) or callable(value):
        return 0
    seen.add(id(value))
    if isinstance(value, Note):
        return _NOTE_BYTES
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
        owner = value.base if isinstance(value.base, np.ndarray) else value
        arrays[id(owner)] = owner
        return 0
    if isinstance(value, pd.DataFrame):
        return int(value.memory_usage().sum())
    if isinstance(value, tuple | list):
        if value and isinstance(value[0], str) and isinstance(value[-1], str):
            return 64 * len(value)
        return sum(_freeze(item, seen, arrays) for item in value)
    if isinstance(value, Mapping):
        if set(map(type, value.values())) <= {str, int}:
            return 64 * len(value)
        return sum(_freeze(item, seen, arrays) for item in value.values())
    parts = getattr(value, "__dict__", {}).values()
    return sys.getsizeof(value) + sum(_freeze(part, seen, arrays) for part in parts)
