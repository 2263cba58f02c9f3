"""The OSSS page."""
