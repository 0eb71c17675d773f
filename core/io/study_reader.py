"""Opening a study: a workbook, a folder of CSV files, or a zip of one."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import pandas as pd

from .. import limits
from ..build import build_study, numbered
from ..catalogue import TABLES
from ..messages import msg
from ..notes import Note, Problem, StudyError, refusal, warning
from ..study.identity import respelt_note
from ..study.model import Study
from ..study.parsing import fold, parse_number
from ..study.schema import DATE
from ..study.tables import AREAS, BASE_POPULATION, CENSUS_TABLES
from .cells.grids import TEXT_SUFFIXES, Grid, is_table_file, read_file, read_grids
from .cells.headings import table_named
from .importer.gathering import hidden_sheet
from .importer.records import read_records
from .importer.sheets import sheet_rows

_FOR_PEOPLE = ("summary", "resumo", "method", "metodo", "instructions", "instrucoes")
_LISTING_AREAS = {table.name for table in (AREAS, *CENSUS_TABLES)}


def load_study(path: str | Path) -> Study:
    """Read and validate the study at a path."""
    path = Path(path)
    if not path.is_dir():
        return read_study(read_file(path), path.name)
    unknown: list[str] = []
    grids: list[Grid] = []
    problems: list[Problem] = []
    for file in sorted(path.iterdir()):
        if not is_table_file(file.name) or is_output(file.stem):
            continue
        if not table_named(file.stem):
            unknown.append(file.name)
            continue
        try:
            found = read_grids(read_file(file), file.name)
        except StudyError as error:
            problems += error.problems
            continue
        is_text = file.suffix.lower() in TEXT_SUFFIXES
        grids += [replace(g, name=file.stem) for g in found[: None if is_text else 1]]
        unknown += [f"{file.name}: {grid.name}" for grid in found[1:] if grid.cells.size]
        limits.CELLS.enforce(sum(grid.cells.size for grid in grids), path.name)
    return _study(grids, unknown, path.name or str(path), problems, saved=False)


def read_study(content: bytes, name: str) -> Study:
    """Read and validate an uploaded study; `name` is the file's."""
    unknown: dict[str, None] = {}

    def wanted(sheet: str) -> bool:
        if not table_named(sheet) and not is_output(sheet):
            unknown[sheet] = None
        return bool(table_named(sheet))

    grids = [grid for grid in read_grids(content, name, wanted) if wanted(grid.name)]
    return _study(grids, list(unknown), name, [], saved=not name.lower().endswith(".zip"))


def is_output(sheet: str) -> bool:
    """Whether Coorte wrote a sheet for people to read, and has no need to read it back."""
    return fold(sheet).startswith("result") or fold(sheet) in _FOR_PEOPLE


def _study(
    grids: list[Grid], unknown: list[str], name: str, problems: list[Problem], saved: bool
) -> Study:
    if not grids and not problems:
        what = msg("No sheet or file here is named for a table of a study.")
        remedy = msg(
            "Start from the blank template, or bring a downloaded table in with Import on the "
            "Data page."
        )
        raise refusal(name, what, remedy)
    notes: list[Note] = []
    if unknown:
        text = msg("These are not tables of a study and were left out: {names}.", names=unknown)
        notes.append(warning(text))
    raw = _frames(grids, notes, problems)
    _date_rates(raw, notes)
    try:
        study = build_study(raw, tuple(notes), saved)
    except StudyError as error:
        problems += error.problems
    if problems:
        raise StudyError(problems)
    return _with_revision(study, raw.get("settings")) if saved else study


def _with_revision(study: Study, settings: pd.DataFrame | None) -> Study:
    """The release that saved format 1 took an area that is written in two ways for two."""
    if settings is None or not _is_format_1(settings):
        return study
    template = respelt_note({}).message.template
    told = (
        warning(
            msg(
                "Results differ from those of the release that saved this study. {why}",
                why=n.message,
            )
        )
        if n.message.template == template
        else n
        for n in study.notes
    )
    return replace(study, notes=tuple(told))


def _is_format_1(settings: pd.DataFrame) -> bool:
    pairs = settings.reindex(columns=["key", "value"]).to_numpy()
    return any(key == "format_version" and parse_number(value) == 1 for key, value in pairs)


def _reading_order(grid: Grid) -> tuple[bool, bool, bool]:
    name = table_named(grid.name)
    return name != "settings", name not in _LISTING_AREAS, grid.name.endswith(")")


def _frames(
    grids: Iterable[Grid], notes: list[Note], problems: list[Problem]
) -> dict[str, pd.DataFrame]:
    """A table's further sheets carry on its row numbers.

    Format 1 took every code as it stands. Otherwise the sheets that list all the areas come first,
    so that a code that they keep whole stays whole in a sheet that has only a few.
    """
    raw: dict[str, pd.DataFrame] = {}
    names: dict[str, str] = {}
    empty: dict[str, Grid] = {}
    listed, literal = set[object](), False

    def is_own_code(cell: object) -> bool:
        return cell in listed or literal

    for grid in sorted(grids, key=_reading_order):
        name = str(table_named(grid.name))
        try:
            if name in TABLES:
                frame = sheet_rows(TABLES[name], grid, notes, names, is_own_code)
            else:
                frame = read_records(None, grid, notes).frame
        except StudyError as error:
            problems += error.problems
            continue
        if frame.empty:
            empty[name] = grid
            continue
        if grid.hidden:
            notes.append(hidden_sheet(grid))
        if name in raw:
            frame = pd.concat([raw[name], frame.set_axis(frame.index + raw[name].index[-1] - 1)])
        raw[name] = frame
        literal = literal or (name == "settings" and _is_format_1(frame))
        if name in _LISTING_AREAS and "area" in frame:
            listed.update(frame["area"].unique())
    # The template has a sheet for every table, and most of them are meant to stay empty.
    if hollow := [
        name
        for name, grid in empty.items()
        if name in TABLES and name not in raw
        if grid.separator is not None or len(empty) < len(raw)
    ]:
        notes.append(warning(msg("These tables have no rows: {names}.", names=hollow)))
    if names and AREAS.name not in raw:
        raw[AREAS.name] = numbered(
            pd.DataFrame({"area": list(names), "name": list(names.values())})
        )
    return raw


def _date_rates(raw: dict[str, pd.DataFrame], notes: list[Note]) -> None:
    """Rates without a date are one set, which holds in every year whatever its date."""
    base = raw.get(BASE_POPULATION.name)
    if base is None or "year" not in base:
        return
    year = parse_number(base["year"].iloc[0], whole=True)
    for name, frame in raw.items():
        if year and name in TABLES and DATE in TABLES[name].columns and "year" not in frame:
            frame["year"] = year
            notes.append(Note(msg("{table} has no year, so it holds in every year.", table=name)))
