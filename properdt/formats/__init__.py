"""Typed text and files, in and out."""
