"""The statements of the paper, as checks on a function and a tree."""
