"""What the forecasts of the areas and of the state show alike."""

from typing import Any

from core.arrays import Floats, Ints
from core.place.wording import chance_text
from core.uncertainty.quantiles import QUANTILE_LABELS, Bands

from ...display import Field, Figure
from ...language import _, number, plain
from ...pickers import pick_year


def chance(share: float) -> str:
    return _(chance_text(share))


def headline(
    years: Ints, projected: Floats | Ints, bands: Bands[Ints], shrinking: Floats, at: int = -1
) -> tuple[Figure, ...]:
    """The other pages' projection, the ends of the 80% band and the chance of shrinking."""
    then = bands.at(at)
    return (
        Figure(
            _("Projection {year:d}", year=years[at]),
            number(float(projected[at])),
            _("Median: {people:,}", people=int(then.median)),
            _("Half of the draws are above the median, and half below."),
        ),
        Figure(
            _("80% band: from"),
            number(int(then.lower_80)),
            _("95% band: {people:,}", people=int(then.lower_95)),
            _("There is one chance in ten of fewer people than this."),
        ),
        Figure(
            _("80% band: to"),
            number(int(then.upper_80)),
            _("95% band: {people:,}", people=int(then.upper_95)),
            _("There is one chance in ten of more people than this."),
        ),
        Figure(
            _("Chance of shrinking"),
            chance(shrinking[at]),
            _("from {first} to {last}", first=years[0], last=years[at]),
        ),
    )


def band_fields(bands: Bands[Any], spec: str = ",.0f") -> list[Field]:
    return [
        Field(plain(QUANTILE_LABELS[name]), values, spec) for name, values in bands.columns.items()
    ]


def pick_future_year(years: Ints) -> int:
    """The position of a year after the first."""
    return 1 + pick_year(years[1:])
