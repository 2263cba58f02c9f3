"""Teach the paper from a clicker."""

from properdt.hosts.streamlit.shell import show

show("lecture")
