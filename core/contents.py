"""What a study holds, at a glance, and where it came from."""

import zlib
from dataclasses import dataclass

from .catalogue import TABLES
from .messages import Message, date_text, msg
from .study.model import Study
from .study.schema import Table
from .study.stage import stage
from .study.tables import TABLE_SOURCES


@dataclass(frozen=True)
class TableOverview:
    table: Table
    rows: int
    areas: int | None
    years: tuple[float, ...]


@stage
def table_overviews(study: Study) -> tuple[TableOverview, ...]:
    """One entry for each table that has rows."""
    frames = ((table, study.optional(table)) for table in TABLES.values())
    return tuple(
        TableOverview(
            table,
            len(frame),
            next((frame[name].nunique() for name in ("area", "origin") if name in frame), None),
            tuple(
                sorted(
                    {
                        y
                        for name in frame
                        if str(name).endswith("year")
                        for y in frame[name].dropna().unique().tolist()
                    }
                )
            ),
        )
        for table, frame in frames
        if frame is not None
    )


@stage
def checksum(study: Study, table: Table) -> str:
    """Of a table's figures, whatever the order of its rows. It outlasts a workbook and a release,
    which the digests of the cache need not.
    """
    rows = study.table(table)
    own = rows[[column.name for column in table.columns if column.name in rows]]
    lines = own.to_csv(index=False, header=False, float_format="%.10g", lineterminator="\n")
    return f"crc{zlib.crc32(''.join(sorted(lines.splitlines(keepends=True))).encode()):08x}"


@stage
def citations(study: Study) -> tuple[Message, ...]:
    """One for each source of the tables that the study still has."""
    if (rows := study.optional(TABLE_SOURCES)) is None:
        return ()
    rows = rows.reindex(columns=[column.name for column in TABLE_SOURCES.columns], fill_value="")
    cited: dict[tuple[str, ...], list[Message | str]] = {}
    for name, *source, stated in rows.itertuples(index=False):
        table = TABLES.get(name)
        if table is None or study.has(table):
            label = table.label if table else name
            if table and stated and stated != checksum(study, table):
                label = msg("{table} (edited since)", table=label)
            cited.setdefault(tuple(source), []).append(label)
    return tuple(_citation(tables, *source) for source, tables in cited.items())


@stage
def source_of(study: Study, name: str) -> str:
    """Where a table came from. It is blank if that is not recorded, or the table was edited."""
    if (rows := study.optional(TABLE_SOURCES)) is None:
        return ""
    rows = rows[rows["table"] == name].reindex(columns=["source", "checksum"], fill_value="")
    if not set(rows["checksum"]) <= {"", checksum(study, TABLES[name])}:
        return ""
    return "; ".join(rows["source"].unique())


def _citation(tables: list[Message | str], source: str, url: str, date: str, note: str) -> Message:
    text = msg("{tables}: {source}.", tables=tables, source=", ".join(filter(None, (source, url))))
    if date:
        text = msg("{citation} Downloaded on {date}.", citation=text, date=date_text(date))
    return msg("{citation} {note}", citation=text, note=note) if note else text
