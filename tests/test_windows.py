"""What Windows would trip over, tried on any system: missing names, the default encoding, and long test ids."""

import ast
import json
import os
import re
import subprocess
import sys

import pytest

from properdt.app import PAGES
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from tests.conftest import ROOT
from tests.workspace.test_snippets import snippet

FOLDERS = ("properdt", "tests", "benchmarks", "scripts")
SOURCES = sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py"))

# Other packages ask which system this is, and rightly expect its names. So they load first, and then the names go.
WITHOUT_POSIX = """
import importlib, json, os, signal, sys
from contextlib import suppress

others, ours = json.load(sys.stdin)
for name in others:
    with suppress(ImportError):
        importlib.import_module(name)
assert "properdt" not in sys.modules

sys.modules.update(dict.fromkeys("fcntl grp posix pty pwd resource syslog termios tty".split()))
on_windows = "SIGABRT SIGFPE SIGILL SIGINT SIGSEGV SIGTERM SIG_DFL SIG_IGN".split()
for name in dir(signal):
    if name.startswith(("SIG", "ITIMER", "pthread")) and name not in on_windows:
        delattr(signal, name)
for name in "alarm pause setitimer getitimer".split():
    vars(signal).pop(name, None)
for name in '''chown fork getegid geteuid getgid getloadavg getpgid getuid killpg mkfifo nice sched_getaffinity
        setpgid setsid sysconf uname wait O_NONBLOCK WNOHANG'''.split():
    vars(os).pop(name, None)

for name in ours:
    importlib.import_module(name)
"""

# Runs each program as a file would run, with the output as it was at the start.
PROGRAMS = """
import json, sys
for program in json.load(sys.stdin):
    sys.stdout.reconfigure(errors="strict")
    exec(program, {})
"""

RESULTS = """
import properdt as pdt
f = pdt.parse("a & (b | c)")
tree = pdt.smallest_tree(f)
print(f, f.smooth("1/2"), tree, pdt.prune(f, tree, "1/4"), pdt.prune_sweep(f, tree), pdt.paper_parameters(4, "1/8"))
print(pdt.build_dt(f, 2), pdt.greedy(f, 2), pdt.ehrenfeucht_haussler(f), pdt.run_learner("cart", f, 2))
print(pdt.osss(f, tree), pdt.census(2), pdt.percolation(2), pdt.open_table(b"1010", "f.truth"))
print(pdt.learn_from_queries(lambda x: x[:, 0], 3, 2))
outcomes = pdt.check_statements(f, tree, 2)
print(outcomes, outcomes["pruning"].comparisons[0])
"""

# An example that shows an exception is passed over, since that goes to stderr, which escapes.
EXAMPLES = """
import doctest, pathlib
names = {{}}
for example in doctest.DocTestParser().get_examples(pathlib.Path({!a}).read_text("utf-8")):
    if not example.exc_msg:
        exec(compile(example.source, "example", "single"), names)
"""


def python(program, given, **environment):
    command, environment = [sys.executable, "-c", program], os.environ | environment
    run = subprocess.run(command, input=json.dumps(given).encode(), cwd=ROOT, env=environment, capture_output=True)
    assert run.returncode == 0, run.stderr.decode(errors="replace")
    return run.stdout


def printed_in_cp1252(*programs):
    return python(PROGRAMS, programs, PYTHONIOENCODING="cp1252").decode("cp1252")


def nodes(path):
    return ast.walk(ast.parse(path.read_bytes()))


def imported(path):
    for node in nodes(path):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_every_module_imports_without_the_names_that_only_posix_has():
    others = {name for path in SOURCES for name in imported(path) if name.partition(".")[0] not in FOLDERS}
    # The fuzzer needs atheris, which is not among the requirements.
    paths = [path for path in SOURCES if path != ROOT / "scripts" / "fuzz.py" and path.stem != "__main__"]
    ours = [".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__") for path in paths]
    python(WITHOUT_POSIX, [sorted(others), ours])


def lacks_an_encoding(call):
    keywords = {each.arg for each in call.keywords}
    name = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
    if "encoding" in keywords:
        return False
    if name in ("read_text", "write_text"):
        return len(call.args) == (name == "write_text")
    if name in ("run", "check_output", "Popen"):
        return bool(keywords & {"text", "universal_newlines"})
    # `open` is also a method of tabs and archives, so only the built-in one is known to open text.
    return name == "open" and isinstance(call.func, ast.Name) and not re.search(r"'[rwax]b'", ast.unparse(call))


@pytest.mark.parametrize(
    ("call", "lacks"),
    [
        *((each, True) for each in ("p.read_text()", "p.write_text(t)", "open(p)", "subprocess.run(c, text=True)")),
        *((each, False) for each in ("p.read_text('utf-8')", "open(p, 'rb')", "open(p, encoding='ascii')", "run(c)")),
    ],
)
def test_a_call_without_an_encoding_is_noticed(call, lacks):
    assert lacks_an_encoding(ast.parse(call, mode="eval").body) == lacks


def test_text_is_never_read_or_written_in_the_systems_default_encoding():
    calls = ((path, node) for path in SOURCES for node in nodes(path) if isinstance(node, ast.Call))
    assert [f"{path.relative_to(ROOT)}:{call.lineno}" for path, call in calls if lacks_an_encoding(call)] == []


def test_the_id_of_every_test_fits_an_environment_variable(request):
    """pytest puts it in one, where Windows allows 32,767 characters."""
    assert [item.nodeid[:100] for item in request.session.items if len(item.nodeid) > 30_000] == []


@pytest.mark.parametrize(
    ("names", "tree"),
    [
        (("x1", "x2", "x3"), "x1(-1, x2(x3(-1, 1), 1))"),
        (("雨", "τ", "größe"), r'"\u96e8"(-1, "\u03c4"("größe"(-1, 1), 1))'),
    ],
    ids=["plain", "other scripts"],
)
def test_every_snippet_prints_in_cp1252(names, tree):
    workspace = edits.with_typed(Workspace(), "x1(-1, x2(x3(-1, 1), 1))", names=names)
    printed = printed_in_cp1252(*(snippet(workspace, route) for route in PAGES))
    assert tree in printed
    assert "\\u2264" in printed


def test_a_snippet_with_other_scripts_runs_in_a_notebook(monkeypatch):
    """A notebook's output is no file."""
    written = []
    monkeypatch.setattr(sys, "stdout", type("Cell", (), {"write": written.append})())
    exec(snippet(edits.with_typed(Workspace(), "x1", names=("雨",)), "prune"), {})
    assert '"雨"(-1, 1)' in written


def test_the_librarys_results_print_in_cp1252():
    assert "relation='\\u2264'" in printed_in_cp1252(RESULTS)


def test_the_examples_of_the_manual_print_in_cp1252():
    pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    assert "3/8 1/8 1/8" in printed_in_cp1252(*(EXAMPLES.format(str(page)) for page in pages))
