"""Teach the paper from a clicker."""

from properdt.ui.views.lecture import present

present()
