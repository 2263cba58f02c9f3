"""An app as the engine and the hosts see it: its pages, and what stands around them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from properdt.web.actions import Action
from properdt.web.markup.controls import Dialog
from properdt.web.markup.html import Html
from properdt.web.page import Context, Page, Screen

if TYPE_CHECKING:
    from properdt.web.engine.visit import Visit


@dataclass(frozen=True)
class App:
    """Everything that the framework is told about an app.

    `import_name` is where another process finds this value, as "module:name". `pages` holds the pages by route, in the
    order of the navigation, and `home` is the route at the bare address. `header` stands over a whole page, and
    `footer` under one that is embedded as a figure. Their buttons may send `page_actions`, which change the open page's
    context, and `visit_actions`, which change the whole visit. `dialog` draws a dialog of theirs, if one is open.
    """

    name: str
    import_name: str
    pages: Mapping[str, Page[Any, Any]]
    home: str
    stylesheet: Callable[[], str]
    icon_svg: str
    header: Callable[[Visit, Screen], Html]
    footer: Callable[[Visit, Screen], Html]
    dialog: Callable[[Visit, Context[Any, Any], Screen], Dialog | None]
    page_actions: Sequence[Action[Context[Any, Any], ...]]
    visit_actions: Sequence[Action[Visit, ...]]
