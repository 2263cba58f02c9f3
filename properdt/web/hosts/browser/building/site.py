"""Puts the site together."""

import hashlib
import json
from pathlib import Path

from properdt.web.app import App
from properdt.web.client import assets
from properdt.web.hosts.browser.building.bytecode import compiled, zipped
from properdt.web.hosts.browser.building.downloads import BuildError, Files, program
from properdt.web.hosts.browser.building.folder import check_folder, write_folder
from properdt.web.hosts.browser.building.libraries import LATE_PACKAGES, libraries, licences, packed
from properdt.web.hosts.browser.building.openings import opening
from properdt.web.hosts.browser.building.shell import page_file

_SCRIPTS = Path(__file__).resolve().parent.parent / "scripts"
_NOT_IN_A_BROWSER = (
    "properdt/_app/",
    "properdt/launcher.py",
    "properdt/web/hosts/streamlit/",
    "properdt/web/hosts/browser/building/",
)
_FONTS = {
    "sans.woff2": 'font-family: "Source Sans";',
    "sans-italic.woff2": 'font-family: "Source Sans"; font-style: italic;',
    "serif-latin.woff2": 'font-family: "Source Serif"; font-style: italic;',
    "serif-greek.woff2": 'font-family: "Source Serif"; font-style: italic; unicode-range: U+370-3FF;',
}
_SERVICE_WORKER = "service-worker.js"
# Modules that the first picture does not need.
_NOT_PRELOADED = ("offline.js", "worker.js")


def write_site(app: App, folder: Path) -> None:
    """Write the site into a new or empty folder, or over an earlier build."""
    try:
        check_folder(folder)
        program("node")
        write_folder(folder, site_files(app))
    except OSError as error:
        raise BuildError(f"The site could not be written: {error}") from None


def site_files(app: App) -> Files:
    """Make every file. The app and its libraries each go into a folder that is named after its content.

    So a browser never mixes two builds, and fetches the libraries again only if they have changed.
    """
    others = libraries()
    lib = f"lib/{_digest(others)}/"
    own = _app_files(app, lib)
    own_folder = f"app/{_digest(own)}/"
    files = _under(lib, others) | _under(own_folder, own)
    python = [f"{lib}{name}.gz" for name in ("pyodide.asm.wasm", "python_stdlib.zip", "packages.zip")]
    site = {
        "lib": lib,
        "app": app.import_name,
        "home": app.home,
        "titles": {route: page.title for route, page in app.pages.items()},
        "python": [[name, len(files[name])] for name in (*python, f"{own_folder}properdt.zip.gz")],
        "latePackages": LATE_PACKAGES,
    }
    modules = [name for name in own if name.endswith(".js") and name not in _NOT_PRELOADED]
    folders = [("", app.home), *((f"{route}/", route) for route in app.pages)]
    offline = {"app": own_folder, "files": list(files), "pages": [folder for folder, _ in folders]}
    texts = {
        "licences.txt": licences(),
        # GitHub Pages would otherwise pass the folder through Jekyll.
        ".nojekyll": "",
        **{
            f"{folder}index.html": page_file(app, route, "../" if folder else "./", own_folder, modules, site)
            for folder, route in folders
        },
        _SERVICE_WORKER: f"self.build = {json.dumps(offline)};\n{_script(_SERVICE_WORKER)}",
    }
    return files | {name: text.encode() for name, text in texts.items()}


def _app_files(app: App, lib: str) -> Files:
    scripts = {path.name: _script(path.name) for path in sorted(_SCRIPTS.glob("*.js")) if path.name != _SERVICE_WORKER}
    texts = assets.modules() | scripts
    texts["style.css"] = _font_faces(f"../../{lib}") + _script("site.css") + app.stylesheet()
    files = {name: text.encode() for name, text in texts.items()}
    for route in app.pages:
        for name, drawn in opening(app, route).items():
            files[f"openings/{name}.json.gz"] = packed(json.dumps(drawn, separators=(",", ":")).encode())
    return files | {"properdt.zip.gz": packed(zipped(compiled(_package(), is_ours=True)))}


def _font_faces(folder: str) -> str:
    return "".join(
        f"@font-face {{ {font} font-weight: 200 900; font-display: swap; src: url({folder}{name}); }}\n"
        for name, font in _FONTS.items()
    )


def _script(name: str) -> str:
    return (_SCRIPTS / name).read_text(encoding="utf-8").replace("../../../client/", "./")


def _package() -> Files:
    """Read ProperDT's own code, with the scripts and styles that its exports hold."""
    paths = {path.relative_to(assets.PACKAGE.parent).as_posix(): path for path in assets.PACKAGE.rglob("*.*")}
    return {
        name: path.read_bytes()
        for name, path in paths.items()
        if path.suffix in (".py", ".js", ".css") and path.parent != _SCRIPTS and not name.startswith(_NOT_IN_A_BROWSER)
    }


def _digest(files: Files) -> str:
    return hashlib.sha256(zipped(files)).hexdigest()[:12]


def _under(folder: str, files: Files) -> Files:
    return {folder + name: content for name, content in files.items()}
