"""Build, randomise or type the target."""

from properdt.hosts.streamlit.shell import show

show("target")
