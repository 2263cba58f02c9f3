"""What surrounds every page: the navigation, the padding, and the last line of defence against errors."""

import logging
from collections.abc import Mapping, Sequence

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from properdt.errors import InputError
from properdt.figures.html import tag
from properdt.ui import waiting
from properdt.ui.board import FAULT
from properdt.ui.screen import Screen, show
from properdt.ui.session import session

_STYLE = """<style>
[data-testid=stMainBlockContainer] { padding: 3.75rem 1.25rem 1rem; max-width: 1900px; }
[data-testid=stMainBlockContainer] [data-testid=stVerticalBlock] { gap: 0.4rem; }
[data-testid=stElementContainer][data-stale=true] { opacity: 1; }
</style>"""


def serve(groups: Mapping[str, Sequence[StreamlitPage]]) -> None:
    """Run the page that the address asks for."""
    st.set_page_config(layout="wide")
    st.html(_STYLE)
    page = st.navigation(groups, position="top")
    pages = {each.url_path or "target": each for group in groups.values() for each in group}
    current, route = session(), page.url_path or "target"
    if current.destination in pages and current.destination != route:
        st.switch_page(pages[current.destination])
    current.arrive(route)
    st.set_page_config(page_title=f"{page.title} · ProperDT")
    with waiting.following_jobs():
        try:
            page.run()
        except InputError as error:
            _apologise(page.title, str(error))
        except Exception:
            logging.getLogger(__name__).exception("The page %s failed", route)
            _apologise(page.title, FAULT)


def _apologise(title: str, message: str) -> None:
    show(Screen(title, stage=tag("p.notice", message, data_fault=True), key="fault"))
