"""Check the OSSS bound."""

from properdt.hosts.streamlit.shell import show

show("osss")
