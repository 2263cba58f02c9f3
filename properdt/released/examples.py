"""The named examples, at their released path."""

from properdt.workspace.examples import EXAMPLES, example

__all__ = ["EXAMPLES", "example"]
