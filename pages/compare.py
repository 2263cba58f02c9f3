"""Compare BuildDT with the other learners."""

from properdt.hosts.streamlit.shell import show

show("compare")
