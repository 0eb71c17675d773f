"""Downloading the report and the workbook of one place."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.io.export.report.contents import report_on
from core.io.export.report.document import html_report
from core.io.export.report.workbook import place_workbook
from core.place.choice import Place
from core.place.wording import place_name
from core.study.model import Study

from ..downloads import download_button, file_stem
from ..language import _, language, plain


def offer_report(study: Study, place: Place, year: int, row: DeltaGenerator | None = None) -> None:
    """Two buttons, at the end of a horizontal container or in one of their own."""
    chosen = language()
    name = f"coorte_{file_stem(plain(place_name(place)))}_{year}"
    with row or st.container(horizontal=True, gap="xsmall"):
        download_button(
            _("Report"),
            f"{name}.html",
            lambda: html_report(report_on(study, place, year, chosen)).encode(),
            help=_(
                "Two pages on this place and year. It opens in any browser, offline too, and "
                "prints on A4 or to PDF."
            ),
            icon=":material/print:",
            type="primary",
        )
        download_button(
            _("Excel"),
            f"{name}.xlsx",
            lambda: place_workbook(report_on(study, place, year, chosen)),
            help=_("A workbook with the figures of this place alone."),
            icon=None,
        )
