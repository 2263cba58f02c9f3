"""Specimens as buttons, as tables and as CSV."""

from collections.abc import Iterable, Sequence

from properdt.figures import words
from properdt.formats.sheets import csv_text
from properdt.screens.osss.actions import loading
from properdt.theorems.census import FunctionClass
from properdt.theorems.quantities import QUANTITIES, Specimen
from properdt.web.markup.controls import button, download
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import fold, panel, paragraph, table
from properdt.workspace.model import Workspace


def is_loaded(specimen: Specimen, workspace: Workspace) -> bool:
    return (specimen.f, specimen.tree) == (workspace.f, workspace.tree)


def load_button(label: str, specimen: Specimen, workspace: Workspace, kind: str = "") -> Html:
    """Draw a button that loads a specimen. It says that it has worked, since the picture is usually out of sight."""
    return button("Loaded above" if is_loaded(specimen, workspace) else label, loading(specimen), kind)


def specimens_download(name: str, header: Sequence[str], rows: Iterable[tuple[Specimen, Sequence[object]]]) -> Html:
    """A button for a CSV file of every quantity. `header` names the cells that come with each specimen."""
    cells = (
        (*own, str(each.tree), int(each.f.is_monotone()), *each.quantities.values(), each.tightness)
        for each, own in rows
    )
    text = csv_text((*header, "tree", "monotone", *QUANTITIES, "osss_tightness"), cells)
    return download("All quantities as CSV", f"{name}.csv", text)


def census_summary(classes: Sequence[FunctionClass], workspace: Workspace) -> Html:
    functions, n = sum(each.members for each in classes), classes[0].first.f.n
    tight = [each for each in classes if each.first.tightness == 1]
    ratios = [each.first.tightness for each in classes if each.first.tightness is not None]
    holding = sum(ratio <= 1 for ratio in ratios)
    sentence = (
        f"The {words.counted(functions, 'function')} of up to {n} variables fall into {len(classes)} classes, when "
        "inputs may be permuted or negated and the output negated. "
        f"With a smallest tree, OSSS holds for {holding} of the {len(ratios)} classes that are not constant."
    )
    rows = ((tag("code", str(each.first.tree)), words.number(each.members), _load(each, workspace)) for each in tight)
    return join(
        paragraph(sentence),
        panel(
            f"Tight in {words.counted(len(tight), 'class', 'classes')}",
            table(("Smallest tree", "Functions", "Load"), rows),
        ),
        tag("div.row", _census_download(classes)),
    )


def census_table(classes: Sequence[FunctionClass], workspace: Workspace) -> Html:
    """Many classes share a point of the plot. Here each has a button."""
    header = (
        "Class",
        "Smallest tree",
        "Functions",
        "Leaves",
        "[[Var]](f)",
        "Largest influence",
        "Bound / largest",
        "Load",
    )
    rows = ((str(number), *_cells(each), _load(each, workspace)) for number, each in enumerate(classes, 1))
    return fold(f"All {len(classes)} classes", table(header, rows))


def _cells(each: FunctionClass) -> list[Content]:
    first = each.first
    numbers = map(words.number, (each.members, first.tree.size, first.report.variance, first.max_influence))
    ratio = "does not apply" if first.tightness is None else words.number(first.tightness)
    return [tag("code", str(first.tree)), *numbers, ratio]


def _load(each: FunctionClass, workspace: Workspace) -> Html:
    return load_button("Load", each.first, workspace, "link")


def _census_download(classes: Sequence[FunctionClass]) -> Html:
    rows = (
        (each.first, (number, each.members, each.monotone_members, each.least_depth))
        for number, each in enumerate(classes, 1)
    )
    return specimens_download("census", ("class", "functions", "monotone_functions", "least_depth"), rows)
