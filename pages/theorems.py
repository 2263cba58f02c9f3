"""Check the paper's statements on the workspace."""

from properdt.web.hosts.streamlit.shell import show_page

show_page()
