"""Check the paper's statements on the workspace."""

from properdt.hosts.streamlit.shell import show

show("theorems")
