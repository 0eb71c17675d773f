"""How many of each area's people were about to come of age at each census."""

import numpy as np

from ..arrays import Floats, ratio
from ..study.model import Study
from ..study.stage import stage
from ..study.tables import AREA_AGE_SEX
from .censuses import censuses
from .matching import rebuilt, rows_of

YOUTH = (10, 20)
"""From this age, and under that one."""


@stage
def youth_shares(study: Study) -> Floats:
    """[area, census] of `censuses`; NaN without counts by age whose groups break at those ages."""
    counted, frame = censuses(study), study.optional(AREA_AGE_SEX)
    shares = np.full(counted.counts.shape, np.nan)
    if frame is None:
        return shares
    for at, year in enumerate(counted.years):
        rows = frame[frame["year"] == year]
        if set(YOUTH) <= set(rows["age"].unique()):
            young = rows["population"] * rows["age"].between(*YOUTH, inclusive="left")
            sums = rows.assign(young=young).groupby("area")[["young", "population"]].sum()
            codes, today = rebuilt(study, list(sums.index), np.full(2, year), sums.to_numpy(float))
            share = ratio(today[:, 0], today[:, 1], np.nan)
            shares[:, at] = rows_of(share, codes, counted.areas.codes)
    return shares
