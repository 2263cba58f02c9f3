"""The page on which a phone votes: one small file, which can run no script but its own."""

import base64
import hashlib
from pathlib import Path

from properdt.web.markup.document import html_file
from properdt.web.markup.html import Html, tag


def phone_page(app_name: str) -> tuple[str, str]:
    """Give the page, and the Content-Security-Policy to send with it."""
    script, style = (Path(__file__).with_suffix(suffix).read_text(encoding="utf-8") for suffix in (".js", ".css"))
    box = tag("input", name="code", required=True, autocomplete="off", autocapitalize="characters", spellcheck="false")
    main = tag(
        "main",
        tag("h1", app_name),
        tag("div", id="choices", role="group", aria_label="Choices"),
        tag("p", tag("noscript", "Voting needs JavaScript."), role="status"),
        tag("form", tag("label", "The room's code", box), tag("button", "Join"), hidden=True),
    )
    head = tag("link", rel="icon", href="data:,"), tag("style", Html(style))
    page = html_file(f"Vote · {app_name}", head, (main, tag("script", Html(script), type="module")))
    allowed = f"script-src {_hashed(script)}; style-src {_hashed(style)}; connect-src 'self'; img-src data:"
    return page, f"default-src 'none'; base-uri 'none'; form-action 'self'; {allowed}"


def _hashed(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
