"""Learn a hidden tree from queries, or from random examples."""

from properdt.hosts.streamlit.shell import show

show("sampling")
