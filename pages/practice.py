"""Answer questions by hand, and have them graded."""

from properdt.hosts.streamlit.shell import show

show("practice")
