"""Questions that a seed generates and the library grades."""
