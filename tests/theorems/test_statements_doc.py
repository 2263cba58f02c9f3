import re

from properdt.theorems.statements import RESULTS
from tests.conftest import ROOT


def row(statement):
    labels = ", ".join(f"`{label}`" for label in statement.labels) or "none"
    module = statement.compare.__module__.rpartition(".")[2]
    needs = "; ".join(hypothesis.text for hypothesis in statement.hypotheses) or "nothing"
    cells = (statement.name, f"{statement.claim} {statement.formula}", needs)
    text = " | ".join(cell.replace("|", r"\|") for cell in cells)
    return f"| {statement.line} | {text} | {labels} | `{statement.key}` in `{module}.py` |"


def page():
    return (ROOT / "docs" / "paper.md").read_text(encoding="utf-8")


def test_the_table_is_the_list_of_statements():
    assert re.findall(r"^\| \d \|.*", page(), re.MULTILINE) == [row(each) for each in RESULTS.values()]


def test_each_statement_that_differs_has_the_papers_form():
    for each in filter(lambda each: each.in_paper, RESULTS.values()):
        assert "| `{}` | {} |".format(each.key, each.in_paper.replace("|", r"\|")) in page()


def test_every_path_exists():
    paths = re.findall(r"`((?:properdt|tests)/[\w/.]+)`", page())
    assert paths
    assert [path for path in paths if not (ROOT / path).exists()] == []
