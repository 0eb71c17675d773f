"""The bands of ages, services and urban shares, as result tables."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from ..age_sex.projection import each_parent
from ..age_sex.totals import project_areas
from ..arrays import Ints
from ..messages import msg
from ..notes import StudyError
from ..results import Output, Results, tidy
from ..services.inputs import SERVICE_RATES, Service, age_band, services
from ..study.model import Study
from .age_bands import USUAL_RANGES, bands_of_every_area
from .quantiles import QUANTILE_LABELS
from .urban_bands import urban_bands_of_every_area

ABOUT_PARTS = msg(
    "The bands of ages and services come from the total's and from the errors that age structures "
    "showed in Brazil's municipalities. Older people move less, so their band can be relatively "
    "narrower than the total's. A service's rates are taken as exact. The bands of the urban share "
    "are as wide as its past errors there."
)
_LABELS = {
    "age_from": msg("From age"),
    "age_to": msg("To age (included)"),
    "service": msg("Service"),
    **QUANTILE_LABELS,
}


def part_results(study: Study, years: Ints) -> Results:
    """Those that the study allows. Their own families say why any other cannot be had."""
    outputs = []
    makers: tuple[Callable[[Study, Ints], Output | None], ...] = (_ages, _services, _urban)
    for make in makers:
        try:
            outputs.append(make(study, years))
        except StudyError:
            continue
    found = tuple(output for output in outputs if output)
    return Results(found, method=(ABOUT_PARTS,) if found else ())


def _ages(study: Study, years: Ints) -> Output | None:
    open_age = _open_age(study, years)
    ranges = [ends for ends in USUAL_RANGES if not age_band(*ends).splits(open_age)]
    if not ranges:
        return None
    frame = _frame(study, tuple(age_band(*ends) for ends in ranges), years)
    first, last = (dict(enumerate(ends)) for ends in zip(*ranges, strict=True))
    which = frame.pop("service")
    frame.insert(2, "age_from", which.map(first))
    frame.insert(3, "age_to", which.map(last).astype("Int64"))
    title = msg("Bands by age")
    return Output("result_age_intervals", title, frame, _LABELS, tuple(QUANTILE_LABELS))


def _services(study: Study, years: Ints) -> Output | None:
    if not study.has(SERVICE_RATES):
        return None
    open_age = _open_age(study, years)
    if not (wanted := tuple(one for one in services(study) if not one.splits(open_age))):
        return None
    frame = _frame(study, wanted, years)
    frame["service"] = np.array([one.name for one in wanted], dtype=object)[frame["service"]]
    title = msg("Bands of services")
    return Output("result_service_intervals", title, frame, _LABELS, tuple(QUANTILE_LABELS))


def _urban(study: Study, years: Ints) -> Output:
    found = urban_bands_of_every_area(study)
    percent = {
        name: np.round(100 * shares[:, years - found.years[0]], 2)
        for name, shares in found.bands.columns.items()
    }
    frame = tidy({"area": project_areas(study).areas.codes, "year": years}, percent)
    title = msg("Bands of the urban share, %")
    return Output("result_urban_intervals", title, frame, _LABELS, tuple(QUANTILE_LABELS))


def _open_age(study: Study, years: Ints) -> int:
    return min(int(part.ages[-1]) for part in each_parent(study, int(years[0])))


def _frame(study: Study, wanted: tuple[Service, ...], years: Ints) -> pd.DataFrame:
    """Its `service` is a position among those wanted."""
    bands = bands_of_every_area(study, wanted, *years.tolist()).bands
    codes = project_areas(study).areas.codes
    return tidy({"area": codes, "year": years, "service": range(len(wanted))}, bands.columns)
