"""The share of each school age that is to have a place: the simplest rows of `service_rates`."""

from collections.abc import Mapping

import pandas as pd

from ..arrays import SEXES
from ..study.model import Study
from ..study.owned_rows import all_rows
from .inputs import SCHOOL_BANDS, SERVICE_RATES, Service, starting_rows


def shares_served(study: Study) -> dict[Service, float]:
    """Of the `SCHOOL_BANDS`, but for those whose rows one figure cannot stand for."""
    rows, found = all_rows(study, SERVICE_RATES), {}
    for service in SCHOOL_BANDS:
        own = _rows_of(rows, service)
        if own.empty:
            found[service] = 1.0
        elif len(own) == 1 and own["year"].isna().all() and not own["sex"].isin(SEXES).any():
            found[service] = float(own["rate"].iloc[0])
    return found


def rows_with_coverage(
    study: Study, shares: Mapping[Service, float], language: str
) -> pd.DataFrame:
    """`shares` are of some of the services in `shares_served`. All other rows are kept."""
    usual = starting_rows(language)
    rows = all_rows(study, SERVICE_RATES) if study.has(SERVICE_RATES) else usual
    for service, share in shares.items():
        if _rows_of(rows, service).empty:
            rows = pd.concat([rows, _rows_of(usual, service)], ignore_index=True)
        own = rows.index.isin(_rows_of(rows, service).index)
        rows = rows.assign(rate=rows["rate"].mask(own, share))
    return rows


def _rows_of(rows: pd.DataFrame, usual: Service) -> pd.DataFrame:
    """All those of every service that has a row for just these ages."""
    band = usual.bands[0]
    same = (rows["age_from"] == band.first) & (rows["age_to"] == band.last)
    return rows[rows["service"].isin(rows["service"][same.fillna(False)])]
