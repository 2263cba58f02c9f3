"""A plain file host: no compression, no special headers, and no type for a file unless every host knows it."""

import threading
from contextlib import contextmanager, suppress
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

SUB_PATH = "/~ada/learning%20theory/"
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}


class FileHost(ThreadingHTTPServer):
    """Serves `folder` under `SUB_PATH`. `asked` lists the paths that were requested.

    Python's own files are held back while `gate` is clear. A path that holds any text in `refused` gets status 404.
    While `is_down`, every connection is closed with no answer.
    """

    request_queue_size = 64

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder, self.asked, self.refused, self.is_down = folder, [], [], False
        self.types, self.gate = dict(_TYPES), threading.Event()
        self.gate.set()
        self.url = f"http://127.0.0.1:{self.server_port}{SUB_PATH}"

    def verify_request(self, request, client_address):
        return not self.is_down


class _Handler(SimpleHTTPRequestHandler):
    def __init__(self, request, address, server):
        with suppress(ConnectionError):
            super().__init__(request, address, server, directory=server.folder)

    def send_head(self):
        self.server.asked.append(self.path)
        if "pyodide.asm" in self.path:
            self.server.gate.wait()
        if not self.path.startswith(SUB_PATH) or any(text in self.path for text in self.server.refused):
            return self.send_error(404)
        return super().send_head()

    def translate_path(self, path):
        return super().translate_path(path.removeprefix(SUB_PATH[:-1]))

    def guess_type(self, path):
        return self.server.types.get(Path(path).suffix, "application/octet-stream")

    def log_message(self, *said):
        pass


@contextmanager
def hosting(folder):
    with FileHost(folder) as host:
        threading.Thread(target=host.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield host
        finally:
            host.gate.set()
            host.shutdown()
