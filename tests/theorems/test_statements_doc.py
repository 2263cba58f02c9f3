import re

from properdt.theorems.statements import STATEMENTS
from tests.conftest import ROOT


def row(statement):
    labels = ", ".join(f"`{label}`" for label in statement.labels) or "not in the paper"
    module = statement.compare.__module__.rpartition(".")[2]
    cells = (statement.name, statement.claim, statement.needs)
    text = " | ".join(cell.replace("|", r"\|") for cell in cells)
    return f"| {statement.line} | {text} | {labels} | `{statement.key}` in `{module}.py` |"


def page():
    return (ROOT / "docs" / "paper.md").read_text(encoding="utf-8")


def test_the_table_is_the_list_of_statements():
    assert re.findall(r"^\| \d \|.*", page(), re.MULTILINE) == [row(each) for each in STATEMENTS.values()]


def test_each_halved_statement_has_the_papers_form():
    for each in filter(lambda each: each.in_paper, STATEMENTS.values()):
        assert "| `{}` | {} |".format(each.key, each.in_paper.replace("|", r"\|")) in page()


def test_every_path_exists():
    paths = re.findall(r"`((?:properdt|tests)/[\w/.]+)`", page())
    assert paths
    assert [path for path in paths if not (ROOT / path).exists()] == []
