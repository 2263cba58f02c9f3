"""Programs that were written for the release keep working."""

import doctest
import inspect
import pkgutil
import re
import tomllib
from runpy import run_path

import pytest

import properdt
from tests.conftest import ROOT
from tests.released import current
from tests.released.recorded import FOLDER, recorded

INTERFACE, SIGNATURES, SNIPPETS = map(recorded, ("interface", "signatures", "snippets"))


@pytest.fixture
def run(tmp_path, capsys):
    """Runs a program. Gives its variables, and the lines that it printed."""

    def run_program(code):
        path = tmp_path / "program.py"
        path.write_text(code, encoding="utf-8")
        return run_path(str(path)), capsys.readouterr().out.splitlines()

    return run_program


def test_every_top_level_name_is_still_exported():
    assert {*INTERFACE["parameters"], "InputError", "LimitError"} <= set(properdt.__all__)
    assert issubclass(properdt.LimitError, properdt.InputError)
    assert issubclass(properdt.InputError, ValueError)


@pytest.mark.parametrize("name", recorded("imports"))
def test_a_deep_import_that_was_shown_still_works(name, run):
    module, attribute = name.split(":")
    assert attribute in run(f"from {module} import {attribute}")[0]


@pytest.mark.parametrize("name", INTERFACE["parameters"])
def test_parameters_keep_their_names_and_order(name):
    released = INTERFACE["parameters"][name]
    assert [each for each in inspect.signature(getattr(properdt, name)).parameters if each in released] == released


@pytest.mark.parametrize("name", SIGNATURES)
def test_parameters_keep_their_place_kind_and_default_and_new_ones_are_optional(name):
    parameters = dict(inspect.signature(pkgutil.resolve_name(name)).parameters)
    order = list(parameters)
    for place, (parameter, (kind, default)) in enumerate(SIGNATURES[name].items()):
        found = parameters.pop(parameter)
        assert found.kind.name == kind
        assert kind == "KEYWORD_ONLY" or order[place] == parameter
        assert default is None or repr(found.default) == default
    for added in parameters.values():
        assert added.default is not added.empty or added.kind in (added.VAR_POSITIONAL, added.VAR_KEYWORD)


@pytest.mark.parametrize(("value", "attributes"), (INTERFACE["attributes"] | recorded("attributes")).items())
def test_results_keep_their_attributes(value, attributes, run):
    start = "import properdt as p\nf = p.parse('a & (b | c)')\ntree = p.smallest_tree(f)\n"
    result = run(f"{start}result = {value}")[0]["result"]
    assert [name for name in attributes if not hasattr(result, name)] == []


@pytest.mark.parametrize("name", INTERFACE["programs"])
def test_a_program_prints_its_lines(name, run):
    program = INTERFACE["programs"][name]
    _, lines = run(program["code"])
    assert len(lines) >= len(program["lines start"])
    remaining = iter(lines)
    for start in program["lines start"]:
        assert any(line.startswith(start) for line in remaining), start


def numbers_of(line):
    """The line with floats to ten decimals, and without the words that name a comparison or give a reason."""
    line = re.sub(r"""(_name|reason)=('[^']*'|"[^"]*")""", r"\1", line)
    return re.sub(r"-?\d+(\.\d+(e-\d+)?|e-\d+)", lambda number: str(round(float(number[0]), 10) + 0.0), line)


@pytest.mark.parametrize("name", SNIPPETS)
def test_copied_python_prints_the_same_numbers(name, run):
    """A program that loops over the statements or the learners may print further lines, for new ones."""
    _, lines = run(SNIPPETS[name]["code"])
    expected = SNIPPETS[name]["prints"]
    if "\nfor " in SNIPPETS[name]["code"]:
        keys = {line.split()[0] for line in expected}
        lines = [line for line in lines if line.split()[0] in keys]
    assert list(map(numbers_of, lines)) == list(map(numbers_of, expected))


@pytest.mark.parametrize("path", sorted((FOLDER / "examples").iterdir()), ids=lambda path: path.stem)
def test_the_examples_of_the_docs_and_the_notebook_give_the_same(path):
    failed, attempted = doctest.testfile(str(path), module_relative=False, encoding="utf-8")
    assert attempted > 0
    assert failed == 0


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ([], ("127.0.0.1", 8501, True)),
        (["--port", "9000"], ("127.0.0.1", 9000, True)),
        (["--lan"], ("0.0.0.0", 8501, True)),
        (["--no-browser"], ("127.0.0.1", 8501, False)),
        (["--no-browser", "--port=8502", "--lan"], ("0.0.0.0", 8502, False)),
    ],
)
def test_the_launchers_flags_keep_their_meaning(flags, options):
    assert current.launcher_options(flags) == options


def test_the_properdt_command_takes_the_flags(monkeypatch, capsys):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    monkeypatch.setattr("sys.argv", ["properdt", "--help"])
    with pytest.raises(SystemExit) as stop:
        pkgutil.resolve_name(project["scripts"]["properdt"])()
    assert stop.value.code == 0
    assert {"--port", "--lan", "--no-browser"} <= set(capsys.readouterr().out.split())
