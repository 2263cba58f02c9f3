"""Step through BuildDT."""

from properdt.hosts.streamlit.shell import show

show("builddt")
