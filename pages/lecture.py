"""Teach the paper from a clicker."""

from properdt.web.hosts.streamlit.shell import show_page

show_page()
