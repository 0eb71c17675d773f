"""The report on one place and year: one HTML file that prints on two A4 pages.

To keep to two pages, a list that a study can make as long as it likes is cut, and says so. The
place's workbook has it whole.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from ....messages import msg
from ....pipeline import FICTIONAL_NOTICE
from ....place.cards import amounts_table, cards
from ....place.wording import (
    about_vital_events,
    the_answer,
    where_it_starts,
)
from ....study.settings import FICTIONAL, TITLE
from .contents import NOT_THE_BASELINE, Report
from .figures import population_and_map, pyramid_and_fpm
from .markup import Markup, Text

_MOST_ROWS, _MOST_YEARS = 17, 6
_ASSUMPTION_LINES, _WARNING_LINES, _SOURCE_LINES = (4, 120), (4, 130), (22, 150)
"""How many lines a list may take, and about how many letters fill one."""


def html_report(report: Report, index: str = "") -> str:
    """`index` is the address of a site's first page."""
    write, profile = Markup(report.language), report.profile
    first, *rest = the_answer(profile, report.baseline)
    answer = write.tag("b", first), " ", write.tag("span", *rest)
    front = (
        *_heading(report, write),
        *notices(report, write),
        write.box("p", *answer, kind="answer"),
        write.tag("p", *where_it_starts(report.study, profile)),
        write.box("div", *_cards(report, write), kind="cards"),
        population_and_map(report, write),
        pyramid_and_fpm(report, write),
    )
    back = (
        _by_year(report, write),
        _amounts(report, write) if len(profile.amounts) > 1 else "",
        *method_and_sources(report, write),
    )
    way_back = write.link(index, msg("← All places")) if index else ""
    printing = write.tag("span", msg("To print or save as PDF, press Ctrl+P."), kind="about")
    on_screen = write.box("nav", way_back, printing)
    return write.page(f"{report.name} · {profile.year}", on_screen, *front, *back)


def notices(report: Report, write: Markup) -> Iterator[str]:
    """What a reader must know before any figure."""
    if report.study.get(FICTIONAL):
        yield write.tag("p", FICTIONAL_NOTICE, kind="notice")
    if report.assumptions:
        assumed = _cut([write.text(one) for one in report.assumptions], *_ASSUMPTION_LINES)
        lead = (write.tag("b", NOT_THE_BASELINE), ". ") if report.baseline else ()
        about = write.tag("span", report.about_assumptions)
        yield write.box("div", *lead, about, write.items(assumed), kind="notice departs")


def method_and_sources(report: Report, write: Markup) -> Iterator[str]:
    if warnings := report.warnings:
        yield write.section(msg("Warnings"), write.items(_cut(warnings, *_WARNING_LINES)))
    paragraphs = (
        write.box("p", write.tag("b", f"{title}."), " ", write.tag("span", text))
        for title, text in report.method
    )
    yield write.section(msg("How it was calculated"), *paragraphs, kind="method")
    sources = _cut(report.sources, *_SOURCE_LINES)
    yield write.section(msg("Sources"), write.items(sources, kind="sources"))
    parts: list[Text] = [report.name, *[NOT_THE_BASELINE] * bool(report.baseline), report.stamp]
    parts += [FICTIONAL_NOTICE] * report.study.get(FICTIONAL)
    yield write.tag("footer", " · ".join(map(write.text, parts)))


def _cut(texts: Sequence[str], lines: int, letters: int) -> list[Text]:
    taken = list(accumulate(-(-len(text) // letters) for text in texts))
    if taken[-1] <= lines:
        return list(texts)
    kept: list[Text] = [text for text, so_far in zip(texts, taken, strict=True) if so_far < lines]
    kept = kept or [texts[0][: (lines - 1) * letters] + "…"]
    return [*kept, _more(len(texts) - len(kept))] if len(kept) < len(texts) else kept


def _more(count: int) -> Text:
    return msg("The workbook of this place has {count:,} more.", count=count)


def _heading(report: Report, write: Markup) -> Iterator[str]:
    place, year = report.profile.place, report.profile.year
    title = report.study.get(TITLE)
    code = place.codes[0] if place.is_one_area else ""
    size: Text = "" if len(place.codes) == 1 else msg("{count:,} areas", count=len(place.codes))
    if size and place.grouping not in ("", "parent"):
        size = msg("{method}: {note}", method=size, note=report.members)
    said = code, write.text(size), report.parent, title, write.text(report.stamp)
    about = [text for text in dict.fromkeys(said) if text not in ("", report.name)]
    yield write.box(
        "header",
        write.tag("p", msg("Population projection for {year:d}", year=year), kind="kicker"),
        write.tag("h1", report.name, kind="long" if len(report.name) > 45 else ""),
        write.tag("p", " · ".join(about), kind="about"),
    )


def _cards(report: Report, write: Markup) -> Iterator[str]:
    found = list(cards(report.profile, report.baseline))
    for card in found if len(found) > 1 else ():
        lines = (write.tag("span", text) for text in (card.departure, *card.details) if text)
        yield write.box("div", write.tag("span", card.label), write.tag("b", card.value), *lines)


def _amounts(report: Report, write: Markup) -> str:
    headings, rows = amounts_table(report.profile, report.baseline)
    services = [key for key in rows if key.startswith("service:")]
    left_out = services[_MOST_ROWS - len(rows) + len(services) :]
    kept = (write.row(cells) for key, cells in rows.items() if key not in left_out)
    more = msg("Further services, in the workbook of this place: {count:,}.", count=len(left_out))
    footnotes = *about_vital_events(report.profile), *[more] * bool(left_out)
    table = write.table(headings, *kept), write.tag("p", *footnotes, kind="about")
    return write.section(msg("All the figures"), *table)


def _by_year(report: Report, write: Markup) -> str:
    profile = report.profile
    years, step = profile.years, 5
    while (years[1:-1] % step == 0).sum() > _MOST_YEARS - 2:
        step *= 2
    at = np.flatnonzero((years % step == 0) | np.isin(years, [years[0], profile.year, years[-1]]))
    rows = (
        write.row([label, *map(write.number, line[at])]) for label, line in report.lines.items()
    )
    return write.section(msg("Population by year"), write.table(["", *map(str, years[at])], *rows))
