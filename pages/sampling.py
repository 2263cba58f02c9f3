"""Learn a hidden tree from queries, or from random examples."""

from properdt.web.hosts.streamlit.shell import show_page

show_page()
