"""A caller's function, tree or fitted classifier, as an oracle that takes ±1."""

from collections.abc import Iterable
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from properdt import limits
from properdt.algorithms.sampling.queries import Oracle
from properdt.boolean.arguments import BITS, SIGNS, Encoding, as_encoding, as_sign
from properdt.boolean.cube import Signs
from properdt.boolean.names import Names, checked_names
from properdt.boolean.tree import Leaf, Node, as_boolean_tree
from properdt.errors import InputError


class Classifier(Protocol):
    """A fitted model in the manner of scikit-learn."""

    classes_: Any

    def predict(self, X: Any, /) -> ArrayLike: ...


class Model(NamedTuple):
    """An `oracle` of ±1 that passes each input on in this `encoding`, and its variables' `names`, if they have any."""

    oracle: Oracle
    encoding: Encoding
    names: Names | None


def as_model(model: Any, n: int, names: Iterable[str] | None, encoding: object) -> Model:
    """Prepare a callable or a classifier for queries. By default the one is sent ±1, and the other 0/1."""
    called = feature_names(model, names, n)
    if callable(model):
        ask, usual = partial(as_boolean_tree(model), names=called) if isinstance(model, Leaf | Node) else model, SIGNS
    elif hasattr(model, "predict"):
        ask, usual = partial(_predicted, model, class_signs(model)), BITS
    else:
        raise InputError(
            "The oracle must be a function from an (m, n) array of ±1 to m labels, or a fitted classifier."
        )
    sent = usual if encoding is None else as_encoding(encoding)
    return Model(ask if sent == SIGNS else lambda points: ask((points > 0).astype(np.int8)), sent, called)


def feature_names(model: Any, names: Iterable[str] | None, n: int) -> Names | None:
    """Name a model's n features: by `names`, or else as it was fitted, if it knows."""
    if (fitted := getattr(model, "n_features_in_", n)) != n:
        raise InputError(f"The model was fitted on {fitted:,} features, and n is {n:,}.")
    names = getattr(model, "feature_names_in_", None) if names is None else names
    return None if names is None else checked_names(names, n)


def class_signs(model: Any) -> list[int]:
    """Give each of a classifier's `classes_` its sign: −1 for the first and +1 for the second."""
    kind = type(model).__name__
    if not hasattr(model, "classes_"):
        raise InputError(f"This {kind} has no classes. It must be a classifier, and fitted.")
    classes = list(model.classes_)
    if any(np.ndim(label) for label in classes) or getattr(model, "n_outputs_", 1) > 1:
        raise InputError(f"This {kind} has several outputs. Fit it on one.")
    if len(classes) > 2:
        raise InputError(f"This {kind} has {len(classes):,} classes. Fit it on two, such as one against the rest.")
    if len(classes) == 2:
        return [-1, 1]
    return [as_sign(classes[0], f"This {kind} saw only the class {limits.quoted(classes[0])}, which must then be")]


def _predicted(model: Any, signs: list[int], points: Signs) -> ArrayLike:
    """Ask a classifier, in a data frame if it was fitted on one."""
    header = getattr(model, "feature_names_in_", None)
    rows = points if header is None else import_module("pandas").DataFrame(points, columns=header)
    return np.where(np.asarray(model.predict(rows)) == model.classes_[-1], signs[-1], signs[0])
