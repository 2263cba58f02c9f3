"""Compiles Python for Pyodide, so that no visitor's browser has to. Only Pyodide can, so Node runs it here."""

import hashlib
import zipfile
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from properdt.web.hosts.browser.building.downloads import PYODIDE, Files, cache_folder, program, run, unpacked, unzipped

_IN_NODE = """
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";
const pyodide = await loadPyodide();
pyodide.FS.writeFile("source.zip", readFileSync("source.zip"));
pyodide.runPython(readFileSync("compile.py", "utf8"));
writeFileSync("compiled.zip", pyodide.FS.readFile("compiled.zip"));
"""
# Bytecode starts with the version's mark, and twelve bytes that tie it to a source, which it will not have.
_IN_PYODIDE = """
import importlib.util, marshal, zipfile
with zipfile.ZipFile("source.zip") as source, zipfile.ZipFile("compiled.zip", "w") as compiled:
    for name in source.namelist():
        code = compile(source.read(name), name, "exec", dont_inherit=True, optimize={level})
        compiled.writestr(name + "c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code))
"""


def compiled(files: Files, *, is_ours: bool = False) -> Files:
    """Replace each .py file with its bytecode. Other people's code loses its docstrings, and is compiled only once."""
    source = zipped({name: content for name, content in files.items() if name.endswith(".py")})
    script = _IN_PYODIDE.format(level=0 if is_ours else 2)
    digest = hashlib.sha256(f"{PYODIDE.sha256}{script}".encode() + source).hexdigest()
    kept = cache_folder() / f"{'ours' if is_ours else 'bytecode'}-{digest}.zip"
    if not zipfile.is_zipfile(kept):
        for earlier in kept.parent.glob("ours-*.zip") if is_ours else ():
            earlier.unlink(missing_ok=True)
        _compile(source, script, kept)
    return {name: content for name, content in files.items() if not name.endswith(".py")} | unzipped(kept.read_bytes())


def _compile(source: bytes, script: str, result: Path) -> None:
    node = program("node")
    own = {"source.zip": source, "compile.py": script.encode(), "compile.mjs": _IN_NODE.encode()}
    with TemporaryDirectory(dir=result.parent) as temporary:
        folder = Path(temporary)
        for name, content in (unpacked(PYODIDE) | own).items():
            (folder / name).write_bytes(content)
        run([node, "compile.mjs"], folder, "Node could not run Pyodide, which needs Node.js 20 or later.")
        (folder / "compiled.zip").replace(result)


def zipped(files: Files, compression: int = zipfile.ZIP_STORED) -> bytes:
    """Write an archive that depends on the files alone. One that will be gzipped is best left uncompressed."""
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name], compression)
    return buffer.getvalue()
