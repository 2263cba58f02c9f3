"""Percolation on a rhombus of hexagons: the walk that decides a crossing, and both sides of OSSS for it."""
