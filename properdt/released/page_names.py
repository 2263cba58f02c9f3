"""The names with which a page was written, at their released paths."""

from properdt.web import Context, Nothing, Page, Screen, action, button, option, tag
from properdt.workspace.options import whole_from

__all__ = ["Context", "Nothing", "Page", "Screen", "action", "button", "option", "tag", "whole_from"]
