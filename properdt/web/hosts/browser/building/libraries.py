"""Other people's part of the site: Python, its packages, the plots, the graphs and the fonts, with their licences."""

import gzip
import json
import re
from importlib.metadata import distribution
from zipfile import ZIP_DEFLATED

from properdt.web.hosts.browser.building.bytecode import compiled, zipped
from properdt.web.hosts.browser.building.downloads import (
    LICENCE_TEXTS,
    NUMPY,
    PLOTLY,
    PYODIDE,
    SANS,
    SERIF,
    VIZ,
    Files,
    unpacked,
    unzipped,
)

# These run as plain Python, so the site gets the very versions that are installed here.
_NEEDED_AT_START = ("lark", "graphviz", "tinycss2", "webencodings")
_NEEDED_LATER = {
    "openpyxl": ("openpyxl", "et_xmlfile"),
    "charset_normalizer": ("charset_normalizer",),
    "latex2mathml": ("latex2mathml",),
    "segno": ("segno",),
}
_INSTALLED_LATER = [name for names in _NEEDED_LATER.values() for name in names]
LATE_PACKAGES = (*_NEEDED_LATER, "plotly")

_UNUSED_IN_NUMPY = re.compile(r"/(tests|testing|f2py|_examples|_pyinstaller)/|_tests\.cpython")
_UNUSED_IN_PYTHON = re.compile(r"(_pyrepl|dbm|doctest|multiprocessing|pdb|pydoc|unittest|wsgiref|xmlrpc)[/.]")
_LICENCE = re.compile(r"LICEN[CS]E|COPYING")


def packed(content: bytes) -> bytes:
    """Compress a file for the page to unpack itself, since a plain host may compress nothing."""
    return gzip.compress(content, compresslevel=6, mtime=0)


def libraries() -> Files:
    """Gather the files. Modules end in .js, since many hosts give .mjs a type that browsers refuse."""
    pyodide, plotly = unpacked(PYODIDE), unpacked(PLOTLY)["plotly-basic.min.js"]
    numpy = {
        name: content
        for name, content in unpacked(NUMPY).items()
        if name.endswith((".py", ".so")) and not _UNUSED_IN_NUMPY.search(name)
    }
    library = unzipped(pyodide["python_stdlib.zip"])
    library = {name: content for name, content in library.items() if not _UNUSED_IN_PYTHON.match(name)}
    # One call compiles all that a visitor may never need, since each call starts Pyodide.
    later = compiled(_installed(*_INSTALLED_LATER))
    archives = {
        f"{package}.zip": zipped({name: each for name, each in later.items() if name.startswith(names)}, ZIP_DEFLATED)
        for package, names in _NEEDED_LATER.items()
    }
    return {
        "pyodide.js": pyodide["pyodide.mjs"],
        "pyodide.asm.js": pyodide["pyodide.asm.mjs"],
        "pyodide-lock.json": json.dumps(json.loads(pyodide["pyodide-lock.json"]) | {"packages": {}}).encode(),
        "pyodide.asm.wasm.gz": packed(pyodide["pyodide.asm.wasm"]),
        "python_stdlib.zip.gz": packed(zipped(compiled(library))),
        "packages.zip.gz": packed(zipped(compiled(numpy | _installed(*_NEEDED_AT_START)))),
        **archives,
        "plotly.zip": zipped({"plotly/package_data/plotly.min.js": plotly}, ZIP_DEFLATED),
        "plotly.js": plotly,
        "viz.js": unpacked(VIZ)["dist/viz.js"],
        "sans.woff2": unpacked(SANS)["WOFF2/VF/SourceSans3VF-Upright.ttf.woff2"],
        "sans-italic.woff2": unpacked(SANS)["WOFF2/VF/SourceSans3VF-Italic.ttf.woff2"],
        "serif-latin.woff2": unpacked(SERIF)["files/source-serif-4-latin-wght-italic.woff2"],
        "serif-greek.woff2": unpacked(SERIF)["files/source-serif-4-greek-wght-italic.woff2"],
    }


def _installed(*names: str) -> Files:
    """Read installed packages. Some look their own version up, so each keeps its METADATA."""
    return {
        path.as_posix(): path.read_binary()
        for name in names
        for path in distribution(name).files or ()
        if path.name == "METADATA" or (path.parts[0] == name and path.suffix not in (".pyc", ".pyi", ".so", ".pyd"))
    }


def licences() -> str:
    """Write out each library's licence. Where a package brings none, the standard text of the one it names is used."""
    texts = {
        f"{pin}: {name}": content.decode()
        for pin in (NUMPY, PLOTLY, SANS, SERIF)
        for name, content in unpacked(pin).items()
        if _LICENCE.search(name)
    }
    for name in (*_NEEDED_AT_START, *_INSTALLED_LATER):
        package = distribution(name)
        own = [path.read_text("utf-8") for path in package.files or () if _LICENCE.search(path.name)]
        facts = package.metadata.json
        named, author = str(facts.get("license_expression") or facts.get("license")), str(facts.get("author"))
        texts[f"{name} {package.version}"] = "\n\n".join(own) or _standard(named, author)
    texts |= {
        f"{PYODIDE}, whose source is at github.com/pyodide/pyodide": _standard("MPL-2.0"),
        "Python, inside Pyodide, with its library compiled to bytecode": _standard("Python-2.0.1"),
        "Emscripten, inside Pyodide and Viz.js": _standard("MIT", "the Emscripten authors"),
        str(VIZ): _standard("MIT", "Michael Daines"),
        "Graphviz, inside Viz.js, whose source is at graphviz.org": _standard("EPL-2.0"),
        "Expat, inside Viz.js": _standard("MIT", "the Expat maintainers"),
    }
    sections = (f"{'=' * 80}\n{title}\n{'=' * 80}\n\n{text.strip()}\n" for title, text in texts.items())
    return "\n".join(["This site carries the following software, each under its own licence.\n", *sections])


def _standard(licence: str, holder: str = "") -> str:
    entry = json.loads(unpacked(LICENCE_TEXTS).get(f"licenses/{licence}.json", b"{}"))
    text: str = entry.get("licenseText", f"Licence: {licence}")
    return text.replace("<year> <copyright holders>", holder)
