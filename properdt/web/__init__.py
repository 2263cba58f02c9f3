"""The framework: pages, their markup, the engine that answers a browser, its client, and the two hosts.

The names here are all that a page's author needs to start. docs/design.md explains them.
"""

from properdt.web.actions import action
from properdt.web.film import Film, Frame
from properdt.web.markup.controls import button
from properdt.web.markup.html import tag
from properdt.web.page import Context, Page, Screen
from properdt.workspace.options import Nothing, option

__all__ = ["Context", "Film", "Frame", "Nothing", "Page", "Screen", "action", "button", "option", "tag"]
