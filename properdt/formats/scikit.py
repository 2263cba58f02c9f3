"""scikit-learn's decision trees, as fitted models and as the text of `export_text`. Nothing here imports it."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from properdt import limits
from properdt.algorithms.sampling.oracles import class_signs, feature_names
from properdt.boolean.names import checked_names, default_name, default_names, numbering
from properdt.boolean.tree import Leaf, Node, Tree, checked
from properdt.errors import InputError, LimitError

# scikit-learn cuts halfway between two values: at 0.5 for 0 and 1, and at 0 for −1 and +1.
_BINARY_CUTS = (0.5, 0.0)
_BRANCH = re.compile(r"(?:^|(?<=[\s|]))\|-+ ")
_TEST = re.compile(r"(.+) (<=|>) +(-?(?:[0-9]+(?:\.[0-9]*)?|inf))")
_CLASS = re.compile(r"(?:weights: \[.*\] )?class: (.*)")
_CLASSES = {"0": -1, "-1": -1, "False": -1, "1": 1, "True": 1}
_ADVICE = 'A tree has two classes: give export_text class_names=["0", "1"].'


def from_sklearn(model: Any, names: Iterable[str] | None = None) -> Tree:
    """Convert a fitted `DecisionTreeClassifier` of two classes, whose features are all 0/1 or ±1.

    The model's second class becomes +1. The variables are called `names`, or what the model calls its features,
    or else x1, x2, ….
    """
    fitted = _fitted_tree(model)
    signs = class_signs(model)
    called = feature_names(model, names, fitted.n_features) or default_names(fitted.n_features)
    _check_depth(fitted.max_depth)
    cuts: dict[str, float] = {}

    def subtree(node: int) -> Tree:
        low, high, variable = fitted.children_left[node], fitted.children_right[node], int(fitted.feature[node])
        if low == high:
            return Leaf(signs[fitted.value[node, 0].argmax()])
        _check_cut(called[variable], float(fitted.threshold[node]), cuts)
        return Node(variable, subtree(low), subtree(high), called[variable])

    return checked(subtree(0))


def _fitted_tree(model: Any) -> Any:
    kind = type(model).__name__
    if isinstance(model, str):
        raise InputError("Expected a fitted DecisionTreeClassifier. Read the text of export_text with parse_tree.")
    if hasattr(model, "estimators_"):
        raise InputError(f"This {kind} has many trees. Convert one of them, or learn one with learn_from_queries.")
    if not hasattr(model, "get_n_leaves"):
        raise InputError(f"Expected a fitted DecisionTreeClassifier, and this is of type {kind}.")
    if not hasattr(model, "tree_"):
        raise InputError(f"This {kind} is not fitted. Call its fit first.")
    return model.tree_


def _check_depth(depth: int) -> None:
    if depth > limits.NESTING:
        raise LimitError(f"This tree is too deep. Use at most {limits.NESTING} levels.")


def _check_cut(name: str, cut: float, cuts: dict[str, float]) -> None:
    """Refuse a split that no binary feature gives. `cuts` remembers where each feature was split before."""
    first = cuts.setdefault(name, cut)
    if cut not in _BINARY_CUTS or cut != first:
        places = f"{cut:g}" if cut == first else f"both {first:g} and {cut:g}"
        raise InputError(
            f"The tree splits {limits.quoted(name)} at {places}. A binary feature is split at 0.5 if it is 0/1, "
            "or at 0 if it is ±1. Fit a DecisionTreeClassifier on such features, with no missing values."
        )


def is_export_text(text: str) -> bool:
    """Whether the text starts as those of `export_text` do."""
    return bool(re.match(r"\s*\|-+ (?:class: |value: |weights: |[^\n]* <= )", text))


def read_export_text(text: str) -> Tree:
    """Read what `export_text` prints. Its feature_0, feature_1, … become x1, x2, ….

    >>> read_export_text("|--- feature_2 <= 0.50\\n|   |--- class: 0\\n|--- feature_2 >  0.50\\n|   |--- class: 1")
    parse_tree('x3(-1, 1)')
    """
    lines = [line.rstrip(" |\t\r\n") for line in _BRANCH.split(text)[1:]]
    asked = {test[1] for line in lines if (test := _TEST.fullmatch(line))}
    if all(re.fullmatch(r"feature_[0-9]{1,8}", name) for name in asked):
        called = {name: default_name(int(name.removeprefix("feature_"))) for name in asked}
    else:
        called = dict(zip(asked, checked_names(list(asked), None), strict=True))
    numbers, cuts, rest = numbering(called.values()), dict[str, float](), iter(lines)

    def subtree(depth: int) -> Tree:
        _check_depth(depth)
        line = _next(rest)
        test = _TEST.fullmatch(line)
        if not test or test[2] != "<=":
            return _leaf(line)
        _check_cut(test[1], float(test[3]), cuts)
        low, other = subtree(depth + 1), _TEST.fullmatch(line := _next(rest))
        if not other or other.groups() != (test[1], ">", test[3]):
            raise InputError(
                f"Expected the branch {limits.quoted(f'{test[1]} > {test[3]}')}, not {limits.quoted(line)}."
            )
        return Node(numbers[called[test[1]]], low, subtree(depth + 1), called[test[1]])

    tree = subtree(0)
    _check_classes(lines)
    if extra := next(rest, None):
        raise InputError(f"The tree is complete before the line {limits.quoted(extra)}. Give one tree.")
    return checked(tree)


def _check_classes(lines: list[str]) -> None:
    """Refuse two classes that would become the same leaf."""
    labels: dict[int, str] = {}
    for label in (leaf[1].removesuffix(".0") for line in lines if (leaf := _CLASS.fullmatch(line))):
        if label in _CLASSES and (first := labels.setdefault(_CLASSES[label], label)) != label:
            both = f"{first} and {label}".replace("-", "−")
            raise InputError(f"The classes {both} both mean {'true' if _CLASSES[label] > 0 else 'false'}. {_ADVICE}")


def _next(lines: Iterator[str]) -> str:
    if (line := next(lines, None)) is None:
        raise InputError("This tree's text ends too early. Copy all that export_text printed.")
    return line


def _leaf(line: str) -> Leaf:
    if line.startswith("truncated branch"):
        raise InputError("export_text has left out the deep branches. Call it with a larger max_depth.")
    if line.startswith("value:"):
        raise InputError("This tree predicts numbers, not classes. Fit a DecisionTreeClassifier.")
    if not (leaf := _CLASS.fullmatch(line)):
        raise InputError(f"Expected a split with “<=”, or a class, not {limits.quoted(line)}.")
    if (label := leaf[1].removesuffix(".0")) not in _CLASSES:
        raise InputError(f"The class {limits.quoted(leaf[1])} is neither true nor false. {_ADVICE}")
    return Leaf(_CLASSES[label])
