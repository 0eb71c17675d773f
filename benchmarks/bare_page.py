"""The yardstick for a slider: a page with nothing but a slider and charts made beforehand.

`speed_slider` records a real page's charts at each position of its slider, and runs this. They are
drawn by `st.plotly_chart`, or with `in_place` in the address by Coorte's own canvas.
"""

import json
import os
from pathlib import Path
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from ui.charts.canvas import draw, pack
from ui.charts.style import INK


@st.cache_resource
def recorded(name: str, in_place: bool) -> list[list[Any]]:
    text = Path(os.environ["RECORDED_CHARTS"], f"{name}.json").read_text(encoding="utf-8")
    positions: list[list[Any]] = json.loads(text.replace(f'"{INK}"', '"black"'))
    if in_place:
        return positions
    return [[go.Figure(chart, _validate=False) for chart in charts] for charts in positions]


def main() -> None:
    st.set_page_config(layout="wide")
    st.title("Bare")
    in_place = "in_place" in st.query_params
    positions = recorded(Path(st.query_params["charts"]).name, in_place)
    charts = positions[-st.slider("Position", 1 - len(positions), 0, 0)]
    columns = st.columns(min(len(charts), 2))
    for at, chart in enumerate(charts):
        with columns[at % 2]:
            if in_place:
                draw(pack(chart, "", "", ""), str(at))
            else:
                st.plotly_chart(chart, key=str(at), height=380, config={"displayModeBar": False})


if __name__ == "__main__":
    main()
