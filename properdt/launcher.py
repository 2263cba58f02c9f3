"""The `properdt` command, which serves the app or writes it as a static site, from a checkout or a wheel."""

import argparse
import os
import socket
import sys
import threading
import time
import webbrowser
from collections.abc import Sequence
from pathlib import Path

from streamlit.web import cli

from properdt import limits
from properdt.boolean.display import printable
from properdt.errors import InputError
from properdt.web.client.assets import PACKAGE
from properdt.web.hosts.browser.building.downloads import BuildError
from properdt.web.hosts.streamlit.network import network_addresses

LOOPBACK = "127.0.0.1"
DEFAULT_PORT = 8501


def main(arguments: Sequence[str] | None = None) -> None:
    """Carry out the command line."""
    options = parse_options(arguments)
    if options.site:
        build_site(options.site)
    else:
        serve(options)


def serve(options: argparse.Namespace) -> None:
    """Serve the app in this process until it is interrupted."""
    try:
        check_port(options.address, options.port)
    except InputError as error:
        sys.exit(str(error))
    # Streamlit reads settings from the current folder, and another project's must not apply.
    os.chdir(app_folder())
    threading.Thread(target=_announce, args=(options,), daemon=True).start()
    cli.main(["run", "app.py", *streamlit_flags(options)], prog_name="streamlit")


def build_site(folder: Path) -> None:
    """Write the static site, and say how to look at it."""
    from properdt.app import APP
    from properdt.web.hosts.browser.building.site import write_site

    print("Building the site. The first build takes about a minute.", flush=True)
    try:
        write_site(APP, folder)
    except BuildError as error:
        sys.exit(str(error))
    print(printable(f'The site is in {folder}. To try it: python -m http.server -b {LOOPBACK} -d "{folder}"'))


def parse_options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="properdt", description="Start the ProperDT app.")
    parser.add_argument(
        "--port", type=_port, default=DEFAULT_PORT, metavar="N", help="listen on this port (%(default)s)"
    )
    parser.add_argument("--lan", action="store_true", help="let other computers on your network connect")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--site", type=_folder, metavar="FOLDER", help="write the static site, and start no server")
    options = parser.parse_args(arguments)
    options.address = "0.0.0.0" if options.lan else LOOPBACK
    return options


def _port(text: str) -> int:
    try:
        return limits.parse_int(text, "The port", 1, 65535)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _folder(text: str) -> Path:
    if not text:
        raise argparse.ArgumentTypeError("Name a folder.")
    return Path(text).expanduser()


def app_folder() -> Path:
    """The folder of app.py, pages/ and .streamlit/: inside the package in a wheel, above it in a checkout."""
    return PACKAGE / "_app" if (PACKAGE / "_app").is_dir() else PACKAGE.parent


def streamlit_flags(options: argparse.Namespace) -> list[str]:
    """Streamlit's own greeting is off, because it asks a web service for this computer's address."""
    return [
        f"--server.address={options.address}",
        f"--server.port={options.port}",
        "--server.headless=true",
        "--server.fileWatcherType=none",
        "--logger.hideWelcomeMessage=true",
    ]


def check_port(address: str, port: int) -> None:
    """Refuse a port that the server could not listen on."""
    try:
        socket.create_server((address, port)).close()
    except OSError as error:
        cause = "needs administrator rights" if isinstance(error, PermissionError) else "is already in use"
        other = DEFAULT_PORT + 2 if port == DEFAULT_PORT + 1 else DEFAULT_PORT + 1
        raise InputError(f"Port {port} {cause}. Choose another, as in: properdt --port {other}") from None


def _announce(options: argparse.Namespace) -> None:
    while not _is_listening(options.port):
        time.sleep(0.1)
    print(printable(greeting(options)), flush=True)
    if not options.no_browser:
        webbrowser.open(_url(LOOPBACK, options.port))


def greeting(options: argparse.Namespace) -> str:
    """Where the app is, for the lecturer and, with --lan, for the students."""
    lines = [f"ProperDT is at {_url(LOOPBACK, options.port)}. Press Ctrl+C to stop it."]
    if options.lan:
        lines += [
            f"Students on the network of {interface} can open {_url(address, options.port)}"
            for interface, address in network_addresses()
        ] or ["This computer is on no network, so students cannot connect. Join one, and start ProperDT again."]
    return "\n".join(lines)


def _url(address: str, port: int) -> str:
    path = os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH", "").strip("/")
    return f"http://{address}:{port}/{path}".rstrip("/")


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0


if __name__ == "__main__":
    main()
