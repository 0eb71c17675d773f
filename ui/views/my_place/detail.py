"""Below the first screen: every figure in a table, and the FPM's odds."""

from dataclasses import replace

from core.messages import msg
from core.place.cards import amounts_table
from core.place.choice import Place
from core.place.profile import PlaceProfile
from core.place.wording import about_coefficient, about_vital_events
from core.study.areas import Areas
from core.study.model import Study
from core.uncertainty.fpm import COEFFICIENTS, FPM_RULES

from ...block import Block
from ...charts.chart import show_chart
from ...charts.forecast import chance_bars
from ...language import number, plain
from .explained import explaining


def show_amounts(study: Study, profile: PlaceProfile, baseline: PlaceProfile | None) -> None:
    write, links = Block("amounts"), explaining(study, profile)
    headings, rows = amounts_table(profile, baseline)
    notes = [write.tag("span", *about_vital_events(profile))]
    if "creche" in rows:
        notes.append(write.tag("span", msg("Each age counts everyone, enrolled or not.")))
    by_page = {links[key].page: key for key in ("total", "band", "old", "urban") if key in links}
    known = [key for key in by_page.values() if key == "band" or key in rows]
    pages = [write.link_to(key, links[key]) for key in (*known, "scenarios")]
    write.show(
        write.box("p", write.tag("b", msg("All the figures"))),
        write.table(headings, *map(write.row, rows.values())),
        write.box("p", " ".join(notes), kind="about"),
        write.box("nav", write.tag("span", msg("How it is calculated:")), *pages, kind="about"),
    )


def show_members(areas: Areas, place: Place) -> None:
    """A region's areas, in the place of an FPM that it has not."""
    if place.grouping not in ("", "parent") and len(place.codes) > 1:
        write, names = Block("members"), ", ".join(place.names(areas))
        count = msg("{count:,} areas", count=len(place.codes))
        write.show(write.tag("p", msg("{method}: {note}", method=count, note=names), kind="about"))


def show_fpm(profile: PlaceProfile) -> None:
    if not (fpm := profile.fpm):
        return
    if fpm.has_odds and fpm.same < 1:
        names = [number(value, ".1f") for value in COEFFICIENTS]
        title = plain("Chance of each FPM coefficient in {year}", year=profile.year)
        chart = chance_bars(title, names, fpm.chances, plain("Coefficient"))
        show_chart(replace(chart, height=200), "place_fpm")
    write = Block("fpm")
    write.show(write.tag("p", *about_coefficient(fpm)), write.tag("p", FPM_RULES, kind="about"))
