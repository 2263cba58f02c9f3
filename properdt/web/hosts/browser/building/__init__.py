"""Writes the static site's folder. None of this runs in a browser."""
