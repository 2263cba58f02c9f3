"""The workspace as named texts: the one schema behind links and saved files."""

import csv
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial

from properdt import limits
from properdt.boolean.names import Names, checked_names, default_names
from properdt.boolean.tree import RepeatedVariableError, Tree, renamed
from properdt.errors import InputError
from properdt.formats.sheets import csv_lines
from properdt.formats.typed.trees import names_for, parse_tree
from properdt.formats.typed.variables import Scope
from properdt.workspace import edits
from properdt.workspace.model import Workspace, read_target
from properdt.workspace.options import Problem, option_texts, read_options, reporting
from properdt.workspace.settings import SETTINGS

VERSION = 1
FIELDS = ("v", "f", "tree", "n", "names", "flips", *SETTINGS)


def to_fields(workspace: Workspace) -> dict[str, str]:
    """Write the texts that describe the workspace. Settings at their default are left out."""
    fields = {"v": str(VERSION)}
    if workspace.formula is not None:
        fields["f"] = workspace.formula
    if not _has_the_family_tree(workspace):
        fields["tree"] = tree_text(workspace)
    fields["n"] = str(workspace.n)
    if workspace.names != default_names(workspace.n):
        fields["names"] = csv_lines([workspace.names]).removesuffix("\n")
    if workspace.flips:
        fields["flips"] = ",".join(map(str, sorted(workspace.flips)))
    return fields | option_texts(workspace)


def _has_the_family_tree(workspace: Workspace) -> bool:
    """Whether T is the tree that comes with a wide family, so that the family's name says all."""
    if not workspace.is_wide or workspace.formula is None:
        return False
    return _family_tree(workspace.formula, workspace.names) == workspace.tree


@lru_cache(maxsize=16)
def _family_tree(text: str, names: Names) -> Tree | None:
    typed = edits.with_typed(Workspace(), text, len(names), names)
    return typed.tree if typed.formula == text else None


def from_fields(fields: Mapping[str, str]) -> tuple[Workspace, list[Problem]]:
    """Read the workspace that the texts describe, with a problem for each one that could not be used whole."""
    fields = {name: text for name, text in fields.items() if text.strip()}
    problems: list[Problem] = []
    with reporting("v", problems):
        if limits.parse_int(fields.get("v", VERSION), "The format's version", 1) > VERSION:
            raise InputError("This comes from a newer ProperDT, so parts of it may be missing.")
    workspace = _target_in(fields, problems)
    if "flips" in fields:
        with reporting("flips", problems):
            row = partial(limits.parse_int, name="A flipped row", least=0, most=(1 << workspace.n) - 1)
            workspace = replace(workspace, flips=frozenset(map(row, fields["flips"].split(","))))
    workspace, more = read_options(workspace, fields)
    return workspace, problems + more


def _target_in(fields: Mapping[str, str], problems: list[Problem]) -> Workspace:
    """Read f, the tree and the variables. f is trusted before the tree, and both before the variables."""
    n = names = tree = None
    if "n" in fields:
        with reporting("n", problems):
            n = limits.parse_int(fields["n"], "The number of variables", 1, limits.APP_WIDE_VARIABLES)
    if "names" in fields:
        with reporting("names", problems):
            names = _read_names(fields["names"])
    if "tree" in fields:
        with reporting("tree", problems):
            tree = _read_tree(fields["tree"], problems)
    if "f" in fields:
        with reporting("f", problems):
            return _fitted(partial(_from_text, fields["f"].strip(), tree, problems), n, names, problems)
    if tree is not None:
        with reporting("tree", problems):
            return _fitted(partial(_from_tree, tree), n, names, problems)
    if "f" in fields or "tree" in fields:
        return Workspace()
    return _fitted(partial(_from_tree, Workspace.tree), n, names, problems)


def _read_tree(text: str, problems: list[Problem]) -> Tree:
    try:
        return parse_tree(text)
    except RepeatedVariableError as error:
        if error.repaired is None:
            raise
        problems.append(Problem(("tree",), str(error), "opens without its repeats"))
        return error.repaired


def _fitted(
    build: Callable[[int | None, Names | None], Workspace], n: int | None, names: Names | None, problems: list[Problem]
) -> Workspace:
    """`build` with n and the names, or without whichever of them contradicts the target."""
    try:
        return build(n, names)
    except InputError as error:
        attempts = {("n",): (None, names), ("names",): (n, None), ("n", "names"): (None, None)}
        tried = {(n, names)}
        for left_out, rest in attempts.items():
            if rest not in tried:
                tried.add(rest)
                with suppress(InputError):
                    workspace = build(*rest)
                    problems.append(Problem(left_out, str(error)))
                    return workspace
        raise


def _from_text(text: str, tree: Tree | None, problems: list[Problem], n: int | None, names: Names | None) -> Workspace:
    if tree is not None:
        known = read_target(text, n, names).function.names
        with reporting("tree", problems):
            if n is None and names is None and known == default_names(len(known)):
                known = max(known, default_names(len(names_for(tree, most=limits.APP_WIDE_VARIABLES))), key=len)
            return edits.with_target(Workspace(), tree, known, text)
    return edits.with_typed(Workspace(), text, n, names)


def _from_tree(tree: Tree, n: int | None, names: Names | None) -> Workspace:
    """A tree that asks few enough variables gets a table, unless it is given more."""
    asked = [name for name, _ in tree.questions]
    scope = Scope.of(n, names, limits.APP_VARIABLES, limits.APP_WIDE_VARIABLES)
    return edits.with_target(Workspace(), tree, (scope.for_a_tree(len(asked)) or scope).naming_sparsely(asked))


def tree_text(workspace: Workspace) -> str:
    """The tree under the user's names, or under x1, x2, … if those would pass the limit on text."""
    text = str(workspace.tree)
    if len(text) <= limits.TEXT:
        return text
    return str(renamed(workspace.tree, default_names(workspace.n)))


def _read_names(text: str) -> Names:
    try:
        names = next(csv.reader([text], skipinitialspace=True))
    except csv.Error:
        raise InputError("Names are one line of text, with commas between them.") from None
    limits.parse_int(len(names), "The number of names", 1, limits.APP_WIDE_VARIABLES)
    return checked_names(names, len(names))
