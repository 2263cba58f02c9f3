"""The Percolation tab of the OSSS page."""
