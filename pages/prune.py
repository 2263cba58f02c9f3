"""Step through Prune."""

from properdt.hosts.streamlit.shell import show

show("prune")
