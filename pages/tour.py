"""Learn the paper from zero, in ten minutes."""

from properdt.web.hosts.streamlit.shell import show_page

show_page()
