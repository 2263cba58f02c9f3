"""Markup, typeset mathematics, and the words that pages share."""
