"""Label noise and smoothing."""

from properdt.hosts.streamlit.shell import show

show("noise")
