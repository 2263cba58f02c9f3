"""ProperDT under Streamlit. Start it with `properdt` or `streamlit run app.py`."""

from pathlib import Path

import streamlit as st

from properdt.app import APP
from properdt.web.hosts.streamlit.routes import Backend
from properdt.web.hosts.streamlit.shell import navigate


def main() -> None:
    navigate(APP, Path(__file__).parent / "pages")


backend = Backend(APP)
# With a plain script, a cold link into pages/ would bypass the navigation.
app = st.App(main, routes=backend.routes(), lifespan=backend.lifespan)
