"""Positions on the Earth."""

import numpy as np

from ..arrays import Floats

EARTH_KM = 6371.0088


def on_the_globe(lat: Floats, lon: Floats) -> Floats:
    """Points [area, 3] on the unit sphere, where the nearest in a straight line is the nearest."""
    x, y = np.radians(lon), np.radians(lat)
    return np.column_stack([np.cos(y) * np.cos(x), np.cos(y) * np.sin(x), np.sin(y)])
