"""Programs that were written for a release keep working."""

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
from tests.released.recorded import FOLDERS, each_release, entries, recorded

EXAMPLES = {f"{folder.name} {path.stem}": path for folder in FOLDERS for path in sorted(folder.glob("examples/*"))}


@pytest.fixture
def run(tmp_path, capsys):
    """Runs a program. Gives its variables, and the lines that it printed."""

    def run_program(code):
        path = tmp_path / "program.py"
        path.write_text(code, encoding="utf-8")
        return run_path(str(path)), capsys.readouterr().out.splitlines()

    return run_program


@each_release
def test_every_top_level_name_is_still_exported(folder):
    assert {*recorded(folder, "interface")["parameters"], "InputError", "LimitError"} <= set(properdt.__all__)
    assert issubclass(properdt.LimitError, properdt.InputError)
    assert issubclass(properdt.InputError, ValueError)


@pytest.mark.parametrize("name", entries("imports"))
def test_a_deep_import_that_was_shown_still_works(name, run):
    module, attribute = name.split(":")
    assert attribute in run(f"from {module} import {attribute}")[0]


@pytest.mark.parametrize(("name", "released"), entries("interface", "parameters"))
def test_parameters_keep_their_names_and_order(name, released):
    assert [each for each in inspect.signature(getattr(properdt, name)).parameters if each in released] == released


@pytest.mark.parametrize(("name", "released"), entries("signatures"))
def test_parameters_keep_their_place_kind_and_default_and_new_ones_are_optional(name, released):
    parameters = dict(inspect.signature(pkgutil.resolve_name(name)).parameters)
    order = list(parameters)
    for place, (parameter, (kind, default)) in enumerate(released.items()):
        found = parameters.pop(parameter)
        assert found.kind.name == kind
        assert kind == "KEYWORD_ONLY" or order[place] == parameter
        assert default is None or repr(found.default) == default
    for added in parameters.values():
        assert added.default is not added.empty or added.kind in (added.VAR_POSITIONAL, added.VAR_KEYWORD)


@pytest.mark.parametrize(("value", "attributes"), entries("interface", "attributes") + entries("attributes"))
def test_results_keep_their_attributes(value, attributes, run):
    start = "import properdt as p\nf = p.parse('a & (b | c)')\ntree = p.smallest_tree(f)\n"
    result = run(f"{start}result = {value}")[0]["result"]
    assert [name for name in attributes if not hasattr(result, name)] == []


@pytest.mark.parametrize(("name", "program"), entries("interface", "programs"))
def test_a_program_prints_its_lines(name, program, run):
    _, lines = run(program["code"])
    assert len(lines) >= len(program["lines start"])
    remaining = iter(lines)
    for start in program["lines start"]:
        assert any(line.startswith(start) for line in remaining), start


def numbers_of(line):
    """The line with floats to ten decimals, and without the words that name a comparison or give a reason."""
    line = re.sub(r"""(_name|reason)=('[^']*'|"[^"]*")""", r"\1", line)
    return re.sub(r"-?\d+(\.\d+(e-\d+)?|e-\d+)", lambda number: str(round(float(number[0]), 10) + 0.0), line)


@pytest.mark.parametrize(("name", "snippet"), entries("snippets"))
def test_copied_python_prints_the_same_numbers(name, snippet, run):
    """A program that loops over the statements or the learners may print further lines, for new ones."""
    _, lines = run(snippet["code"])
    expected = snippet["prints"]
    if "\nfor " in snippet["code"]:
        keys = {line.split()[0] for line in expected}
        lines = [line for line in lines if line.split()[0] in keys]
    assert list(map(numbers_of, lines)) == list(map(numbers_of, expected))


def checked_examples(name):
    """Run a file of examples, check what they print, and give the variables that they leave."""
    text = EXAMPLES[name].read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(text, {"__name__": "__main__"}, name, str(EXAMPLES[name]), 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(examples, clear_globs=False)
    assert attempted > 0
    assert failed == 0
    return examples.globs


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_of_the_docs_and_the_notebook_give_the_same(name):
    checked_examples(name)


def test_the_page_of_the_manuals_example_is_drawn_and_its_button_works():
    page = checked_examples("f94a4e8 design")["DEPTH"]
    before, after, link = current.use_new_page(page, "Twice", f="a & b", times=3)
    assert "How many questions?" in before
    # The tree of a & b asks 3/2 questions on average.
    assert "9/2 on average" in before
    assert "3 on average" in after
    assert link["times"] == "2"


def test_the_scene_of_the_manuals_example_draws_its_tree_and_then_its_bars():
    names = checked_examples("f94a4e8 design")
    scene = names["Scene"]("The strongest variable", names["Bookmark"](names["example"]("and-3")), names["strongest"])
    asking, answering = (str(stop.figure) for stop in scene.stops())
    assert all("The tree T" in figure and "<svg" in figure for figure in (asking, answering))
    assert "1/8" not in asking
    assert answering.count("1/8") >= 3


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


def test_the_launcher_builds_the_site_in_the_folder_that_it_is_given(tmp_path):
    assert current.site_folder(["--site", str(tmp_path)]) == tmp_path


def test_the_properdt_command_takes_the_flags(monkeypatch, capsys):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    monkeypatch.setattr("sys.argv", ["properdt", "--help"])
    with pytest.raises(SystemExit) as stop:
        pkgutil.resolve_name(project["scripts"]["properdt"])()
    assert stop.value.code == 0
    assert {"--port", "--lan", "--no-browser", "--site"} <= set(capsys.readouterr().out.split())
