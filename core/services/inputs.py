"""The services of a study, and what a population needs of each."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations

import numpy as np
import pandas as pd

from ..arrays import SEXES, Floats
from ..messages import LANGUAGES, Message, msg
from ..notes import Note, Problem, warning
from ..state.dated import Dated
from ..study.checks import backward_bands
from ..study.model import Study
from ..study.schema import AGE, DATE, SEX, Column, Table
from ..study.stage import stage

_NO_END = 999

SERVICE_RATES = Table(
    "service_rates",
    msg("Services"),
    msg(
        "Places, pensions, households or anything else that is a rate per person of some ages. "
        "The rows of one service add up."
    ),
    (
        Column("service", "text", msg("Service")),
        Column("age_from", "integer", msg("From age"), bounds=AGE.bounds),
        Column("age_to", "integer", msg("To age (included)"), True, True, AGE.bounds),
        Column("rate", "number", msg("Rate per person"), bounds=(0, 1e6)),
        replace(SEX, optional=True, blanks=True),
        replace(DATE, optional=True, blanks=True),
    ),
    key=("service", "year", "sex", "age_from"),
)


@dataclass(frozen=True, eq=False)
class Band:
    """Ages `first` to `last`, both included, of some `sexes`; its rate may change over time."""

    first: int
    last: int
    sexes: tuple[int, ...]
    rate: Dated


@dataclass(frozen=True)
class Service:
    """A user's has a name in text; one of ours is translated."""

    name: str | Message
    bands: tuple[Band, ...]

    @property
    def label(self) -> Message:
        """With its rate, or it could be taken for all the people of the ages in its name."""
        rates = np.unique(np.concatenate([band.rate.values for band in self.bands]))
        if len(self.bands) > 1 or rates.tolist() == [1]:
            return msg("{name}", name=self.name)
        if len(rates) == 1 and rates[0] < 1:
            return msg("{name}, at {percent:g}%", name=self.name, percent=100 * rates[0])
        return msg("{name}, at its rate", name=self.name)

    @property
    def is_named_after_its_ages(self) -> bool:
        """As in the `starting_rows`, in any language."""
        usual = (msg("{name}", name=one.name) for one in AGE_BANDS)
        return any(name.render(language) == self.name for name in usual for language in LANGUAGES)

    @property
    def everyone_aged(self) -> tuple[int, int] | None:
        """Its first and last age, if it merely counts all the people between them."""
        band, *more = self.bands
        is_count = not more and len(band.sexes) > 1 and (band.rate.values == 1).all()
        return (band.first, band.last) if is_count else None

    def splits(self, open_age: int) -> bool:
        """Whether a band begins or ends inside the open group, whose ages are not known."""
        return any(b.first > open_age or open_age <= b.last < _NO_END for b in self.bands)


def _everyone(name: Message, first: int, last: int) -> Service:
    return Service(name, (Band(first, last, (0, 1), Dated(np.zeros(1), np.ones(1))),))


@lru_cache
def age_band(first: int, last: int | None) -> Service:
    """Everyone from one age to another, both included, or with no end."""
    name = (
        msg("Aged {first}+", first=first)
        if last is None
        else msg("Aged {first}–{last}", first=first, last=last)
    )
    return _everyone(name, first, _NO_END if last is None else last)


SCHOOL_BANDS = (
    _everyone(msg("Crèche age (0–3)"), 0, 3),
    _everyone(msg("Pre-school age (4–5)"), 4, 5),
    _everyone(msg("Primary school age (6–14)"), 6, 14),
    _everyone(msg("Secondary school age (15–17)"), 15, 17),
)
AGE_BANDS = (*SCHOOL_BANDS, _everyone(msg("Pension age (65+)"), 65, _NO_END))
"""What is shown until a study has services of its own: everyone in some usual bands."""


def starting_rows(language: str) -> pd.DataFrame:
    """`AGE_BANDS` as rows to edit."""
    return pd.DataFrame(
        {
            "service": msg("{name}", name=service.name).render(language),
            "age_from": band.first,
            "age_to": band.last if band.last < _NO_END else np.nan,
            "rate": 1.0,
        }
        for service in AGE_BANDS
        for band in service.bands
    )


def _filled(study: Study) -> pd.DataFrame | None:
    rows = study.optional(SERVICE_RATES)
    if rows is None:
        return None
    blanks: dict[str, int | str] = {"age_to": _NO_END, "sex": "", "year": 0}
    return rows.assign(**{c: rows[c].fillna(v) if c in rows else v for c, v in blanks.items()})


@stage
def services(study: Study) -> tuple[Service, ...]:
    """In the order of their names."""
    rows = _filled(study)
    if rows is None:
        return AGE_BANDS
    return tuple(
        Service(
            str(name),
            tuple(_band(one) for _, one in part.groupby(["sex", "age_from", "age_to"])),
        )
        for name, part in rows.sort_values("year").groupby("service")
    )


def _band(rows: pd.DataFrame) -> Band:
    sex, first, last = rows[["sex", "age_from", "age_to"]].iloc[0]
    rate = Dated(rows["year"].to_numpy(np.float64), rows["rate"].to_numpy(np.float64))
    return Band(int(first), int(last), (SEXES.index(sex),) if sex else (0, 1), rate)


def check_services(study: Study) -> Iterator[Problem]:
    """Bands that run backwards or would count someone twice, and rates with and without a year."""
    rows = _filled(study)
    if rows is None:
        return
    yield from backward_bands(SERVICE_RATES, rows)
    dated = rows.groupby(["service", "sex", "age_from", "age_to"])["year"].transform("max") > 0
    for row in rows.index[dated & (rows["year"] == 0)]:
        what = msg("This band has a year in another row, and none here.")
        yield Problem(SERVICE_RATES.name, what, msg("Fill it in, or delete the row."), row)
    for service in services(study):
        if any(
            set(a.sexes) & set(b.sexes) and max(a.first, b.first) <= min(a.last, b.last)
            for a, b in combinations(service.bands, 2)
        ):
            what = msg("The age bands of {service} overlap.", service=service.name)
            row = int(rows.index[rows["service"] == service.name][-1])
            yield Problem(SERVICE_RATES.name, what, msg("Correct the ages."), row)


def computable(
    wanted: tuple[Service, ...], open_age: int, notes: list[Note]
) -> tuple[Service, ...]:
    """Those that groups with this open age can give, with a warning about the others."""
    if unknown := [service.name for service in wanted if service.splits(open_age)]:
        text = msg(
            "These services were left out, since they need ages within the open group, {age}+: "
            "{services}.",
            age=open_age,
            services=unknown,
        )
        notes.append(warning(text))
    if high := [s.name for s in wanted if any(b.rate.values.max() > 1 for b in s.bands)]:
        text = msg(
            "These services have a rate above one per person: {services}. For 50%, type 0.5.",
            services=high,
        )
        notes.append(warning(text))
    return tuple(service for service in wanted if not service.splits(open_age))


def demand(wanted: tuple[Service, ...], singles: Floats, year: int) -> Floats:
    """What people [..., sex, single age] need of each service in a year, as [..., service]."""
    rates = np.zeros((*singles.shape[-2:], len(wanted)))
    for at, service in enumerate(wanted):
        for band in service.bands:
            rate = band.rate.at(np.array([year], dtype=np.float64))
            rates[list(band.sexes), band.first : band.last + 1, at] = rate
    return np.asarray(np.tensordot(singles, rates, axes=2))
