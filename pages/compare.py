"""Compare BuildDT with the other learners."""

from properdt.web.hosts.streamlit.shell import show_page

show_page()
