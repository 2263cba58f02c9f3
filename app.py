"""ProperDT under Streamlit. Start it with `properdt` or `streamlit run app.py`."""

import streamlit as st

from properdt.hosts.streamlit.routes import drawing, routes
from properdt.hosts.streamlit.shell import navigate


def main() -> None:
    navigate()


# With a plain script, a cold link into pages/ would bypass the navigation.
app = st.App(main, routes=routes(), lifespan=drawing)
