"""Prune, BuildDT, and the learners that they are compared with."""
