"""Step through Prune."""

from properdt.web.hosts.streamlit.shell import show_page

show_page()
