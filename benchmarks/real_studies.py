"""The real studies that the areas' totals and their bands are fitted and tested on."""

from functools import cache

import pandas as pd

from core.arrays import SEXES
from core.build import edit_tables
from core.io.study_reader import load_study
from core.study.model import Study
from core.study.tables import (
    AREA_AGE_SEX,
    AREA_INDICATORS,
    AREA_URBAN_RURAL,
    AREAS,
    PARENT_PROJECTION,
)

from .report import SHARED

OTHER_PERIODS = {
    "usa": ((1980, 1990), (1990, 2000), (2000, 2010), (1990, 2020)),
    "spain": ((2005, 2015),),
    "japan": ((1990, 2000), (2000, 2010), (2000, 2020)),
}


@cache
def world_tests() -> dict[str, tuple[int, int]]:
    """Each country's launch and target."""
    rows = pd.read_csv(SHARED / "data/world/tests.csv").to_numpy()
    return {country: (launch, target) for country, launch, target in rows}


@cache
def country(name: str) -> Study:
    return load_study(SHARED / "data/world" / name)


def country_label(name: str, launch: int, target: int) -> str:
    return f"{name.replace('_', ' ').title().replace('Usa', 'USA')}, {launch}–{target}"


@cache
def brazil_2022() -> Study:
    """Thirteen states, with births and deaths to 2021 and voters to 2022."""
    study = load_study(SHARED / "studies/backtest_2022")
    given = study.table(AREA_INDICATORS)
    voters = brazilian_indicator("voters", "voted", "voters")
    rows = pd.concat([given, voters[voters["area"].isin(given["area"])]], ignore_index=True)
    return edit_tables(study, {AREA_INDICATORS: rows})


@cache
def brazil_until_2010() -> Study:
    rows = pd.concat(brazilian_indicator("births_deaths", n, n) for n in ("births", "deaths"))
    rows = rows[rows["year"] < 2010].reset_index(drop=True)
    return edit_tables(load_study(SHARED / "studies/brazil"), {AREA_INDICATORS: rows})


def brazilian_indicator(file: str, column: str, name: str) -> pd.DataFrame:
    rows = _brazilian(file)
    columns = {"area": rows["area"], "year": rows["year"], "indicator": name, "value": rows[column]}
    return pd.DataFrame(columns).dropna()


def with_indicators(study: Study, *names: str, until: int = 9999) -> Study:
    rows = study.table(AREA_INDICATORS)
    kept = rows["indicator"].isin(names) & (rows["year"] <= until)
    return study.with_frame(AREA_INDICATORS, rows[kept])


def with_ages(study: Study, censuses: int = 2) -> Study:
    """Some of Brazil with its ages of 2010, and the Ministry of Health's estimates for 2000."""
    files = ("census_age_sex_2010", "estimates_age_sex_2000_2010")[:censuses]
    rows = pd.concat(
        _brazilian(file).query(f"year == {year}")[["area", "year", "sex", "age", "population"]]
        for file, year in zip(files, (2010, 2000), strict=False)
    )
    rows = rows[rows["area"].isin(study.table(AREAS)["area"])]
    return edit_tables(study, {AREA_AGE_SEX: rows.reset_index(drop=True)})


@cache
def brazil_2022_in_parts(age_censuses: int) -> Study:
    """No indicators, but urban and rural counts, one or two earlier censuses by age, and the
    states' true ages in 2022. The sexes of 2022 are not known, and are taken as equal.
    """
    study = with_indicators(brazil_2022())
    parents = study.table(AREAS).set_index("area")["parent"]
    states = brazilian_ages_2022().groupby(parents).sum().reset_index()
    later = states.melt("parent", value_name="population")
    halves = (later.assign(sex=sex, population=later["population"] / 2) for sex in SEXES)
    tables = {
        AREA_AGE_SEX: with_ages(study, age_censuses).table(AREA_AGE_SEX),
        PARENT_PROJECTION: pd.concat(halves).assign(year=2022),
        AREA_URBAN_RURAL: _brazilian("census_totals")[["area", "year", "urban", "rural"]].query(
            "area in @parents.index"
        ),
    }
    return edit_tables(study, {t: rows.reset_index(drop=True) for t, rows in tables.items()})


@cache
def brazilian_ages_2022() -> pd.DataFrame:
    """Municipality by five-year group, to 80 and over."""
    rows = _brazilian("census_age_2022_both_sexes")
    rows["age"] = rows["age"].clip(upper=80)
    return rows.pivot_table("population", "area", "age", "sum")


def _brazilian(file: str) -> pd.DataFrame:
    rows = pd.read_csv(SHARED / f"data/brazil/{file}.csv", dtype={"code": str})
    return rows.rename(columns={"code": "area"})
