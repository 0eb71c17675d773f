"""The scenarios page."""

from collections.abc import Callable

from core.scenarios.comparison import compare_totals
from core.scenarios.family import SCENARIOS, scenario_results
from core.scenarios.scenario import Scenario
from core.study.model import Study
from core.study.timeline import census_years, launch_year
from ui import session
from ui.downloads import download_tables
from ui.guard import guarded
from ui.language import _, plain
from ui.pickers import pick_year
from ui.shell import run
from ui.views.results_page import ResultsPage, results_page
from ui.views.scenarios import compare, tables
from ui.views.scenarios.events import offer_event, show_owned_rows, tables_to_edit
from ui.views.scenarios.manage import show_manager


def show() -> None:
    """Draw the page."""
    study = session.study()
    with results_page(panel=True) as page:
        scenarios, tabs = _compare(page, study)
        if tables_to_edit(study):
            tabs["events"] = (_("Events and pins"), lambda: show_owned_rows(study))
        tabs["manage"] = (_("Keep and manage"), lambda: show_manager(study))
        tabs["settings"] = (_("Assumptions"), lambda: tables.show_assumptions(study, scenarios))
        page.show_tabs("scenario_tab", tabs)
    label = _("Download these results")
    download_tables(label, "scenarios", lambda: scenario_results(study, scenarios), SCENARIOS)


def _compare(
    page: ResultsPage, study: Study
) -> tuple[list[Scenario], dict[str, tuple[str, Callable[[], None]]]]:
    """Returns the scenarios chosen, and the tabs that compare them: none after an error."""
    with page.controls:
        scenarios = compare.pick_scenarios(study)
        level = compare.pick_level(study)
    for_place, for_measure, for_year, for_event = (page.controls.container() for _each in range(4))
    with for_measure:
        service = compare.pick_measure(study)
    tabs: dict[str, tuple[str, Callable[[], None]]] = {}
    with page.summary, guarded():
        with for_place:
            choice = compare.pick_scope(study, level)
        with for_event:
            offer_event(study)
        found = compare_totals(study, scenarios, choice.place, service)
        found = found.since(launch_year(study)) if census_years(study) else found
        with for_year:
            at = pick_year(found.years)
        measure = (
            plain("Total population") if service is None else plain("{name}", name=service.name)
        )
        title, year = f"{choice.title} · {measure}", int(found.years[at])
        compare.show_headline(found, title, at)
        page.add_notes(found.notes)
        tabs["overview"] = (
            _("Overview"),
            lambda: compare.show_charts(study, found, choice, title, year),
        )
        tabs["differences"] = (
            _("Differences"),
            lambda: tables.show_differences(study, found, choice.place, measure, at),
        )
        tabs["years"] = (_("Year by year"), lambda: tables.show_years(found))
        if census_years(study):
            tabs["areas"] = (_("All areas"), lambda: tables.show_areas(study, scenarios, year))
    return scenarios, tabs


if __name__ == "__main__":
    run()
