"""A tree's panel, at its released path."""

from properdt.figures.trees.drawing import tree_panel

__all__ = ["tree_panel"]
