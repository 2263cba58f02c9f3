"""Learn the paper from zero, in ten minutes."""

from properdt.hosts.streamlit.shell import show

show("tour")
