"""A study as the browser keeps it: each CSV file of the study format, gzipped, under its hash.

A file is sent only when it is new, so a change of a setting costs one small file.
"""

import base64
import gzip
import hashlib
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from io import BytesIO
from zipfile import ZipFile

from core import limits
from core.build import numbered
from core.catalogue import TABLES
from core.io.export.study_csv import settings_csv, table_csv
from core.io.study_reader import read_study
from core.messages import msg
from core.notes import StudyError, refusal
from core.study.model import Study

MOST_BYTES = 20_000_000
"""Of packed text. It must come back in one message, and Streamlit takes none over 25 MB."""
_MOST_CELLS = limits.CELLS.most // 2
_SETTINGS = "settings"


@dataclass(frozen=True)
class File:
    hash: str
    text: str


@dataclass
class Packer:
    """Remembers the last study's files, so as to write only the tables that have changed."""

    _files: dict[tuple[str, object], File] = field(default_factory=dict)
    _too_large: object = None

    def pack(self, study: Study) -> dict[str, File] | None:
        """The files by table name, or None if they are too large to keep."""
        keys = [(name, study.fingerprint(("table", name))) for name in TABLES]
        keys = [key for key in keys if key[1] is not None]
        if keys == self._too_large:
            return None
        if set(keys) != self._files.keys():
            frames = {key: study.table(TABLES[key[0]]) for key in keys}
            fits = sum(frame.size for frame in frames.values()) <= _MOST_CELLS
            self._files = {
                key: self._files.get(key) or _packed(table_csv(frame))
                for key, frame in frames.items()
                if fits
            }
            if not fits or sum(len(file.text) for file in self._files.values()) > MOST_BYTES:
                self._files, self._too_large = {}, keys
                return None
        tables = {name: file for (name, _digest), file in self._files.items()}
        return {_SETTINGS: _packed(settings_csv(study)), **tables}


def _packed(text: str) -> File:
    content = text.encode()
    packed = base64.b64encode(gzip.compress(content, compresslevel=3, mtime=0)).decode()
    return File(hashlib.sha256(content).hexdigest()[:32], packed)


def as_zip(hashes: Mapping[str, str], texts: Mapping[str, str], title: str) -> bytes:
    """The files as a zip that opens as a study. A missing or damaged one is refused."""
    buffer, room = BytesIO(), limits.FILE_MEGABYTES.most * 1_000_000
    with ZipFile(buffer, "w") as archive:
        for name, wanted in hashes.items():
            try:
                content = zlib.decompressobj(31).decompress(base64.b64decode(texts[wanted]), room)
            except (KeyError, TypeError, ValueError, zlib.error):
                content = b""
            room -= len(content)
            if room <= 0 or hashlib.sha256(content).hexdigest()[:32] != wanted:
                raise damaged(title)
            archive.writestr(f"{name}.csv", content)
    return buffer.getvalue()


def from_zip(content: bytes) -> Study:
    """Read as a saved workbook is: with its format's migrations, and its notes on revisions."""
    study = read_study(content, "study")
    for table in filter(study.has, TABLES.values()):  # Messages count rows as the grid does.
        study = study.with_frame(table, numbered(study.table(table)))
    return study


def damaged(title: str) -> StudyError:
    what = msg("The copy in this browser is incomplete or damaged.")
    return refusal(title, what, msg("Open a downloaded copy, if you have one."))
