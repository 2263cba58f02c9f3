"""What fails any browser test: a JS error, an exception or fault notice, or a request to another address."""

from urllib.parse import urlsplit

# An observer, so that an exception or the app's own apology counts even if it is cleared again.
_WATCH_FOR_EXCEPTIONS = """
new MutationObserver(() => {
  const shown = document.querySelector("[data-testid=stException], [data-fault]");
  if (shown) window.reportException(shown.textContent);
}).observe(document, { childList: true, subtree: true });
"""


class Watch:
    """Collects the problems of every page in a browser's context."""

    def __init__(self, context, base_url):
        self.context, self.host, self.problems = context, urlsplit(base_url).netloc, []
        context.expose_function("reportException", lambda text: self.problems.append(f"Exception on the page: {text}"))
        context.add_init_script(_WATCH_FOR_EXCEPTIONS)
        context.on("weberror", lambda event: self._note_error(event.error))
        context.on("request", lambda request: self._note_if_elsewhere("request", request.url))
        context.on("page", self._watch_sockets)

    def _note_error(self, error):
        self.problems.append(f"Uncaught JS error: {error.stack or error}")

    def _watch_sockets(self, page):
        page.on("websocket", lambda socket: self._note_if_elsewhere("socket", socket.url))

    def _note_if_elsewhere(self, kind, url):
        parts = urlsplit(url)
        if parts.scheme in ("http", "https", "ws", "wss") and parts.netloc != self.host:
            self.problems.append(f"A {kind} left the app: {url}")

    def check(self):
        """Fail on any problem so far, once the last reports have had a moment to arrive."""
        for page in self.context.pages[:1]:
            page.wait_for_timeout(50)
        assert not self.problems, "\n".join(dict.fromkeys(self.problems))
