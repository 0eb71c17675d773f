"""The workbook of one place: its report's figures as numbers, and nothing of the other areas."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ....messages import Message, msg
from ....pipeline import FICTIONAL_NOTICE
from ....place.wording import (
    about_coefficient,
    about_vital_events,
    band_text,
    the_answer,
    where_it_starts,
)
from ....study.ages import age_labels
from ....study.settings import FICTIONAL
from ....uncertainty.fpm import COEFFICIENTS, FPM_RULES
from ....uncertainty.inputs import FPM_BRACKETS
from ....uncertainty.wording import bracket_labels
from ..xlsx import BOLD, COUNT, TITLE_FONT, Book, SheetTable, put, put_headers, put_paragraph
from .contents import NOT_THE_BASELINE, Report

_FORMATS = {".1%": "0.0%", ".2f": "0.00"}
_Columns = dict[Message, tuple[Any, str]]
"""Each column's cells and their format, by its heading."""


def place_workbook(report: Report) -> bytes:
    book, profile = Book(), report.profile
    _summary(book, report)
    _add(book, report, msg("Population by year"), _by_year(report))
    if profile.pyramid:
        _add(book, report, msg("Age and sex"), _by_age(report))
    if profile.fpm and profile.fpm.has_odds:
        _add(book, report, msg("FPM coefficient"), _by_coefficient(report))
    _method(book, report)
    return book.content()


def _notices(report: Report) -> Iterator[str]:
    if report.study.get(FICTIONAL):
        yield FICTIONAL_NOTICE.render(report.language)
    if report.baseline:
        yield NOT_THE_BASELINE.render(report.language)


def _summary(book: Book, report: Report) -> None:
    profile, baseline, language = report.profile, report.baseline, report.language
    sheet = book.add_page(msg("Summary").render(language), [40, 18, 18, 26, 26, 18, 16])
    put(sheet, 1, 1, f"{report.name} · {profile.year}", TITLE_FONT)
    put(sheet, 2, 1, report.stamp.render(language))
    row = 3

    def say(*texts: Message) -> None:
        nonlocal row
        if texts:
            put_paragraph(sheet, row, " ".join(text.render(language) for text in texts), 1, 7)
            row += 1

    for notice in _notices(report):
        put(sheet, row, 1, notice, BOLD)
        row += 1
    for text in (report.about_assumptions, *report.assumptions) if report.assumptions else ():
        say(text)
    row += 1
    say(*the_answer(profile, baseline))
    say(*where_it_starts(report.study, profile))
    headers = [msg("Figure"), msg("Start, {year}", year=profile.years[0])]
    headers += [msg("Projection {year:d}", year=profile.year)]
    headers += [msg("80% band, from"), msg("80% band, to")]
    headers += [msg("Baseline"), msg("Difference")] * bool(baseline)
    row += 1
    put_headers(sheet, row, [text.render(language) for text in headers], [False, *[True] * 6])
    for key, one in profile.amounts.items():
        row += 1
        band = one.band if band_text(one) else None
        values = [one.launch, one.projected, *(band or (np.nan, np.nan))]
        if before := baseline.amounts.get(key) if baseline else None:
            values += [before.projected, one.projected - before.projected]
        put(sheet, row, 1, one.label.render(language))
        for column, value in enumerate(values, 2):
            if np.isfinite(value):
                put(sheet, row, column, float(value), None, _FORMATS.get(one.spec, COUNT))
    row += 2
    say(*about_vital_events(profile))
    if profile.fpm:
        say(*about_coefficient(profile.fpm), FPM_RULES)


def _by_year(report: Report) -> _Columns:
    profile = report.profile
    years = sorted({*profile.counts, *profile.estimates, *profile.years.tolist()})

    def dated(dates: Any, values: Any) -> tuple[Any, str]:
        return pd.Series(list(values), list(dates), dtype=float).reindex(years).to_numpy(), COUNT

    columns: _Columns = {msg("Year"): (years, "0")}
    for label, figures in ((msg("Census"), profile.counts), (msg("Estimate"), profile.estimates)):
        if figures:
            columns[label] = dated(figures, figures.values())
    columns |= {label: dated(profile.years, line) for label, line in report.lines.items()}
    if found := profile.components:
        for key, line in (
            ("births", found.births),
            ("deaths", found.deaths),
            ("migration", found.net_migration),
        ):
            label = msg("{flow}, to the middle of the next year", flow=profile.amounts[key].label)
            columns[label] = dated(found.years, line)
    return columns


def _by_age(report: Report) -> _Columns:
    profile, baseline = report.profile, report.baseline
    assert profile.pyramid
    launch, now = profile.pyramid.people
    tables: dict[Message | str, Any] = {str(profile.years[0]): launch, str(profile.year): now}
    if baseline and baseline.pyramid:
        tables[msg("Baseline")] = baseline.pyramid.people[1]
    columns: _Columns = {msg("Age"): (age_labels(profile.pyramid.ages), "General")}
    for when, people in tables.items():
        for sex, cells in zip((msg("Men"), msg("Women")), people, strict=True):
            columns[msg("{sex}, {when}", sex=sex, when=when)] = (cells, COUNT)
    return columns


def _by_coefficient(report: Report) -> _Columns:
    fpm, before = report.profile.fpm, report.baseline.fpm if report.baseline else None
    assert fpm
    brackets = [label.render(report.language) for label in bracket_labels(list(FPM_BRACKETS))]
    columns: _Columns = {
        msg("Population"): (brackets, "General"),
        msg("Coefficient"): (COEFFICIENTS, "0.0"),
        msg("Chance in {year:d}", year=report.profile.year): (fpm.chances, "0.0%"),
    }
    return columns | ({msg("Baseline"): (before.chances, "0.0%")} if before else {})


def _add(book: Book, report: Report, title: Message, columns: _Columns) -> None:
    name, headers = title.render(report.language), [c.render(report.language) for c in columns]
    rows = pd.DataFrame({at: cells for at, (cells, _) in enumerate(columns.values())})
    formats = [kind for _, kind in columns.values()]
    captions = [f"{report.name} · {name}", *_notices(report)]
    book.add_table(name, SheetTable(headers, rows, formats, captions))


def _method(book: Book, report: Report) -> None:
    language = report.language
    sheet = book.add_page(msg("Method").render(language), [120])
    captions = [report.name, *_notices(report)]
    for at, caption in enumerate(captions, 1):
        put(sheet, at, 1, caption, TITLE_FONT if at == 1 else None)
    row = len(captions) + 2
    parts: Mapping[str, Sequence[str]] = {
        msg("Warnings").render(language): report.warnings,
        **{title: [text] for title, text in report.method},
        msg("Sources").render(language): report.sources,
        msg("Areas").render(language): report.members,
    }
    for title, texts in parts.items():
        if texts:
            put(sheet, row, 1, title, BOLD)
            for at, text in enumerate(texts, row + 1):
                put_paragraph(sheet, at, text, 1, 1)
            row += len(texts) + 2
