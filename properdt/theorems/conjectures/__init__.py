"""Conjectures: judging one exactly, and searching for a counterexample."""
