"""A folder of reports, one for every place, with an index: a site that needs only a file server."""

import re
from collections.abc import Iterator, Sequence

from ....messages import Message, msg
from ....place.choice import Place, every_place
from ....place.wording import band_text, gap_text, grouping_label, place_name, written
from ....progress import report_progress
from ....small_areas.projection import baseline_areas
from ....study.model import Study
from ....study.parsing import fold
from ....study.settings import TITLE
from .contents import Report, report_on
from .departures import parents_of
from .document import html_report, notices
from .locator import linked_map
from .markup import Markup, Text

INDEX = "index.html"


def site_files(study: Study, year: int, language: str) -> dict[str, bytes]:
    """The pages by their file names."""
    write, places = Markup(language), list(every_place(study).values())
    addresses, files = _addresses(places), {}
    everything = Place(study.get(TITLE), tuple(baseline_areas(study).areas.codes))
    whole = report_on(study, everything, year, language)
    lines = {}
    for done, place in enumerate(sorted(places, key=lambda one: parents_of(study, one))):
        report_progress(done / len(places), msg("Writing the reports"))
        report, address = report_on(study, place, year, language), addresses[place]
        files[address] = html_report(report, INDEX).encode()
        cells = (write.tag("td", cell) for cell in _columns(report, whole).values())
        link = write.box("td", write.link(address, place_name(place)))
        lines[place] = write.box("tr", link, *cells)
    rows: dict[str, list[str]] = {"parent": [], "": []}
    for place in places:
        rows.setdefault(place.grouping, []).append(lines[place])
    links = {p.codes[0]: (p.name, address) for p, address in addresses.items() if p.is_one_area}
    body = _index(whole, write, linked_map(study, write.text(msg("Map")), links), rows)
    return files | {INDEX: write.page(f"{whole.name} · {year}", *body).encode()}


def _addresses(places: Sequence[Place]) -> dict[Place, str]:
    """After the key, which outlasts a new edition; safe in any address and on any disk."""
    taken, found = set(), {}
    for place in places:
        stem = re.sub(r"[^a-z0-9]+", "-", fold(place.key)).strip("-")[:80]
        name = stem = f"area-{stem}" if place.is_one_area else f"group-{stem}"
        copy = 1
        while name in taken:
            copy += 1
            name = f"{stem}_{copy}"
        taken.add(name)
        found[place] = f"{name}.html"
    return found


def _columns(report: Report, whole: Report) -> dict[Text, Text]:
    """A row of the index. `whole` decides the columns, so that every row has the same."""
    profile, launch = report.profile, int(report.profile.years[0])
    total, count = profile.amounts["total"], profile.counts.get(launch)
    columns: dict[Text, Text] = {
        msg("Census {year:d}", year=launch): "–" if count is None else written(total, count),
        msg("Projection {year:d}", year=profile.year): written(total, total.projected),
        msg("80% band"): band_text(total) or "–",
    }
    if whole.baseline:
        before = (report.baseline or profile).amounts["total"]
        columns[msg("Baseline")] = written(total, before.projected)
        columns[msg("Difference")] = gap_text(total, before)
    if "old" in whole.profile.amounts:
        old = profile.amounts.get("old")
        label = msg("Aged 60+ in {year:d}", year=profile.year)
        columns[label] = written(old, old.projected) if old else "–"
    return columns


def _index(whole: Report, write: Markup, picture: str, rows: dict[str, list[str]]) -> Iterator[str]:
    year = whole.profile.year
    yield write.box(
        "header",
        write.tag("p", msg("Population projection for {year:d}", year=year), kind="kicker"),
        write.tag("h1", whole.name),
        write.tag("p", whole.stamp, kind="about"),
    )
    yield from notices(whole, write)
    yield write.tag("p", msg("Choose a place for its report, with the method and the sources."))
    yield write.box("div", picture, kind="atlas")
    titles: dict[str, Message] = {"parent": msg("Total"), "": msg("Areas")}
    for grouping, lines in rows.items():
        table = write.table(["", *_columns(whole, whole)], *lines)
        yield write.section(titles.get(grouping) or grouping_label(grouping), table, kind="list")
