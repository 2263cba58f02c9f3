"""Answer questions by hand, and have them graded."""

from properdt.web.hosts.streamlit.shell import show_page

show_page()
