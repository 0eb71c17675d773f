"""The dashboard: `streamlit run app.py`."""

import os

# The arrays are small. More threads would only spin, on cores that other visitors need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from ui.shell import run

run()
