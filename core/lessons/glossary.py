"""The terms of the trade, found by their name in either language."""

from dataclasses import dataclass

from ..messages import LANGUAGES, Message, msg
from ..study.parsing import fold


@dataclass(frozen=True)
class Term:
    name: Message
    meaning: Message


def search(query: str, language: str) -> list[Term]:
    """The terms with every word of the query: first in a name, then in the meaning."""
    words = fold(query).split()

    def holds(text: str) -> bool:
        return all(word in fold(text) for word in words)

    def names(term: Term) -> str:
        return " ".join(term.name.render(each) for each in LANGUAGES)

    found = [term for term in TERMS if holds(f"{names(term)} {term.meaning.render(language)}")]
    return sorted(found, key=lambda t: (not holds(names(t)), fold(t.name.render(language))))


TERMS = (
    Term(
        msg("AiBi (constant share of growth)"),
        msg("Gives each area the part of its parent's growth that it had between two censuses."),
    ),
    Term(
        msg("Age-specific fertility rate (ASFR)"),
        msg("Births in a year for each woman of an age group."),
    ),
    Term(
        msg("Total fertility rate (TFR)"),
        msg("The children that a woman would have if one year's rates held all her life."),
    ),
    Term(
        msg("Iterative proportional fitting (IPF, contingency table)"),
        msg("Scales a table's rows and columns in turn until both meet their totals."),
    ),
    Term(msg("Margins of a table"), msg("The totals of its rows and of its columns.")),
    Term(
        msg("Logistic-Consistency method"),
        msg("Area totals by logistic shares, then IPF by age, for each sex apart."),
    ),
    Term(msg("Cohort"), msg("People born in the same period, who grow older together.")),
    Term(
        msg("Cohort-component method"),
        msg("Projects each cohort by its deaths and migration, and adds new cohorts from births."),
    ),
    Term(
        msg("Cohort ratio method (Duchesne)"),
        msg(
            "An area's cohorts change as its parent's do, corrected by how they differed between "
            "censuses."
        ),
    ),
    Term(
        msg("Balancing equation"),
        msg("Later population = earlier population + births − deaths + net migration."),
    ),
    Term(
        msg("Life table (mortality table)"),
        msg("Follows a group of newborns through one period's death rates, age by age."),
    ),
    Term(
        msg("Life expectancy at birth (e0)"),
        msg("The mean length of life under one period's death rates."),
    ),
    Term(
        msg("Survival ratio (nSx)"),
        msg("The part of an age group that is still alive one step later."),
    ),
    Term(
        msg("Lee-Carter model"),
        msg("Describes mortality at all ages by one index over time, and projects that index."),
    ),
    Term(msg("Net migration rate"), msg("Arrivals less departures, as a part of the population.")),
    Term(
        msg("Rogers-Castro schedule"),
        msg("The usual age pattern of migration: high for young adults and their small children."),
    ),
    Term(msg("Sex ratio at birth (SRB)"), msg("Boys born for each girl; usually about 1.05.")),
    Term(msg("Median age"), msg("Half of the people are younger than this.")),
    Term(
        msg("Dependency ratio"),
        msg("Children under 15 and old people, for every 100 of the ages between."),
    ),
    Term(
        msg("Ageing index"),
        msg(
            "Old people for every 100 under 15. Brazil counts the old from "
            "60, and many international tables from 65."
        ),
    ),
    Term(
        msg("Leslie matrix"),
        msg("A step of the cohort-component method, without migration, as a table of rates."),
    ),
    Term(
        msg("Szwarcwald and Castilho's methods"),
        msg("Share each year's growth of the parent by the areas' sizes and past rates of growth."),
    ),
    Term(
        msg("Elasticity"),
        msg("The per cent by which a result changes when one rate rises by 1%."),
    ),
    Term(
        msg("Municipal Participation Fund (FPM)"),
        msg("A federal transfer to Brazil's municipalities, shared out by brackets of population."),
    ),
    Term(msg("Open age group"), msg("The last group, with no upper age, such as 90 and over.")),
    Term(
        msg("Parent area"),
        msg("The whole whose projection the small areas must add up to. It is usually the state."),
    ),
    Term(msg("Small area"), msg("A municipality, district or any other part of a parent.")),
    Term(msg("Launch year (jump-off)"), msg("The census from which a projection sets out.")),
    Term(msg("Projection horizon"), msg("The last year projected.")),
    Term(
        msg("Symptomatic indicator"),
        msg(
            "A record that moves with population and is kept between censuses, such as births, "
            "enrolments or voters."
        ),
    ),
    Term(
        msg("Urban-rural growth difference (URGD, d)"),
        msg("The urban growth rate less the rural one; the UN's Manual VIII holds it constant."),
    ),
    Term(
        msg("Urban share (level of urbanisation)"),
        msg("The part of the population that lives in urban areas."),
    ),
    Term(
        msg("Interregional growth matrix"),
        msg(
            "A table of rates that takes the populations of all areas one period on, moves "
            "included."
        ),
    ),
    Term(
        msg("Moran's I and LISA"),
        msg(
            "Measure whether neighbouring areas are alike: over the whole map, and round each area."
        ),
    ),
    Term(
        msg("Draw (Monte Carlo simulation)"),
        msg("One possible future, made with random errors. Many of them give bands and chances."),
    ),
    Term(
        msg("Prediction interval (band)"),
        msg("The range that holds a stated part of the draws, such as 80%."),
    ),
    Term(
        msg("Coverage of a band"),
        msg("How often the count fell inside it. An 80% band should cover about 80% of areas."),
    ),
    Term(
        msg("Scenario"),
        msg(
            "A named set of what-ifs, events and pins, kept to be compared with the baseline. It "
            "makes no claim to be likely."
        ),
    ),
    Term(
        msg("Back-test (ex post test)"),
        msg("Projecting from an earlier census to a later one, to measure the errors."),
    ),
    Term(
        msg("Mean absolute percent error (MAPE)"),
        msg("The mean of the areas' percent errors without their signs: how far off a method is."),
    ),
    Term(
        msg("Mean percent error (bias)"),
        msg("The mean of the errors with their signs: whether a method runs high or low."),
    ),
    Term(
        msg("Baseline"),
        msg(
            "The projection without any what-if, and without a scenario's own events and pins. In "
            "a study from IBGE, the state's is the official projection."
        ),
    ),
    Term(
        msg("What-if"),
        msg(
            "A change in fertility, mortality or migration from a chosen year. The difference that "
            "it makes is added to the baseline."
        ),
    ),
    Term(
        msg("Event"),
        msg(
            "People who arrive in an area or leave it over some years, as with a factory or a dam. "
            "They then age, have children and die."
        ),
    ),
    Term(
        msg("Pin (fixed value)"),
        msg(
            "A population or a growth rate that you set for one area. The other areas share what "
            "is left."
        ),
    ),
    Term(
        msg("Count (census)"),
        msg(
            "The people found by a census or a population register. Trends and tests rest on "
            "counts, never on estimates."
        ),
    ),
    Term(
        msg("Official estimate"),
        msg(
            "An agency's calculation of today's population, such as IBGE's yearly one. It comes "
            "from a model, and is not a count."
        ),
    ),
    Term(
        msg("Official projection"),
        msg(
            "An agency's projection of the state. It often starts above the census, because it "
            "adds the people whom the census missed."
        ),
    ),
    Term(
        msg("Anchor (on official estimates)"),
        msg(
            "Makes the areas pass through the latest official estimates. It corrects their level, "
            "and sets no trend."
        ),
    ),
    Term(
        msg("Anchor year"),
        msg(
            "A year for which you give the state's fertility or life expectancy. The rates are led "
            "through those values."
        ),
    ),
    Term(
        msg("FPM coefficient"),
        msg(
            "A municipality's weight in the FPM: from 0.6 to 4.0, by its bracket of population. "
            "State capitals follow other rules."
        ),
    ),
    Term(
        msg("Components of change"),
        msg(
            "The births, deaths and net migration that together account for a change in population."
        ),
    ),
    Term(
        msg("Headship rate"),
        msg(
            "The part of an age group that heads a household. It rises with age, so households get "
            "smaller as a population grows old."
        ),
    ),
    Term(
        msg("Special population"),
        msg(
            "The people of a prison, barracks or a campus. They are replaced as they leave, so "
            "they are held apart and do not age."
        ),
    ),
    Term(
        msg("Calibration of bands"),
        msg(
            "Widening or narrowing the bands by the errors that the method made in the study's own "
            "past."
        ),
    ),
)
