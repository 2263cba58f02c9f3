"""Build, randomise or type the target."""

from properdt.web.hosts.streamlit.shell import show_page

show_page()
