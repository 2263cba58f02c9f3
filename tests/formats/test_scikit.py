import subprocess
import sys
from itertools import product

import numpy as np
import pandas as pd
import pytest
from sklearn.ensemble import RandomForestClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor, export_text

from properdt import InputError, distance, from_sklearn, learn_from_queries, parse, parse_tree
from tests.visitor import Visitor

X = np.array(list(product((0, 1), repeat=6)))
Y = X[:, 0] & (X[:, 2] | X[:, 5])
NAMES = ["wind speed", "b", "age <= 30", "x0", 'a "word"', "a|b"]


def fitted(points=X, labels=Y, **settings):
    return DecisionTreeClassifier(random_state=0, **settings).fit(points, labels)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(24))
def test_a_converted_tree_predicts_as_its_model_on_every_input(seed):
    random = np.random.default_rng(seed)
    every = 2 * X - 1 if seed % 2 else X
    classes = np.array([(0, 1), (-1, 1), (False, True), (0.0, 1.0)][seed // 2 % 4])
    settings = [{}, {"max_leaf_nodes": 7}, {"max_depth": 3, "class_weight": "balanced"}][seed // 8]
    model = fitted(every[random.integers(64, size=80)], classes[random.integers(2, size=80)], **settings)
    expected = np.where(model.predict(every) == classes[1], 1, -1).tolist()
    text = export_text(model, show_weights=seed % 3 == 0, spacing=1 + seed % 4, decimals=1 + seed % 5)
    assert from_sklearn(model)(every).tolist() == expected
    assert parse_tree(text) == parse_tree(text.replace("\n", " ")) == from_sklearn(model)
    assert parse(text, n=6).values.tolist() == expected
    for named in (from_sklearn(model, NAMES), parse_tree(export_text(model, feature_names=NAMES))):
        assert named(every[:, ::-1], names=NAMES[::-1]).tolist() == expected


def test_a_data_frame_gives_the_names_and_the_second_class_is_true():
    frame = pd.DataFrame(X, columns=list("abcdef"))
    tree = from_sklearn(fitted(frame, np.where(Y, "yes", "no")))
    assert parse(str(tree)) == parse("a & (c | f)")
    assert tree(frame).tolist() == (2 * Y - 1).tolist()


@pytest.mark.parametrize(("label", "text"), [(0, "-1"), (1, "1")])
def test_a_model_of_one_class_is_a_leaf(label, text):
    model = fitted(labels=[label] * 64)
    assert str(from_sklearn(model)) == text


def test_the_target_page_takes_the_text():
    visitor = Visitor("target").send("use_text", text=export_text(fitted()))
    assert parse_tree(visitor.address["tree"]) == from_sklearn(fitted())


def test_the_app_keeps_a_tree_of_far_apart_variables():
    visitor = Visitor("target").send("use_text", text="x2(x42(1, -1), x42(-1, 1))").go("compare").reload()
    assert (visitor.messages, visitor.address["names"]) == ([], "x2,x42")
    assert "0 of the 4 inputs wrong" in visitor.sentence


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (DecisionTreeClassifier, "not fitted"),
        (lambda: fitted(3 * X), "“x1” at 1.5"),
        (lambda: fitted([[-1], [1], [2]], [0, 1, 0]), "“x1” at"),
        (lambda: fitted(labels=X[:, 0] + X[:, 1]), "3 classes"),
        (lambda: fitted(labels=X[:, :2]), "several outputs"),
        (lambda: fitted(labels=["yes"] * 64), "only the class “yes”"),
        (lambda: DecisionTreeRegressor().fit(X, Y), "must be a classifier"),
        (lambda: RandomForestClassifier(2).fit(X, Y), "many trees"),
        (lambda: LogisticRegression().fit(X, Y), "of type LogisticRegression"),
        (lambda: export_text(fitted()), "parse_tree"),
    ],
)
def test_any_other_model_is_refused_with_the_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        from_sklearn(make())


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: export_text(fitted(3 * X)), "at 1.5"),
        (lambda: export_text(fitted(labels=X.sum(axis=1) % 2), max_depth=2), "max_depth"),
        (lambda: export_text(fitted(), class_names=["ill", "well"]), "“ill” is neither"),
        (lambda: export_text(fitted(labels=X[:, 0] + X[:, 1])), "“2” is neither"),
        (lambda: export_text(DecisionTreeRegressor().fit(X, Y)), "predicts numbers"),
        (lambda: export_text(fitted()).rpartition("|---")[0], "ends too early"),
        (lambda: export_text(fitted()) * 2, "Give one tree"),
        (lambda: export_text(fitted()).replace("feature_0 > ", "feature_1 > "), "Expected the branch"),
        (lambda: "|--- a <= 0.50\n" * 2000, "too deep"),
    ],
)
def test_any_other_text_is_refused_with_the_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        parse_tree(make())


@pytest.mark.filterwarnings("error")
def test_a_classifier_is_learned_under_its_own_names():
    model = fitted(pd.DataFrame(X, columns=list("abcdef")), np.where(Y, "yes", "no"))
    learned = learn_from_queries(model, 6, size=4)
    assert distance(parse("a & (c | f)"), learned.tree) == 0
    assert "on uniform 0/1 inputs" in repr(learned)
    assert "on uniform 0/1 inputs" in learned._repr_html_()


def test_a_linear_model_is_sent_the_values_that_it_was_fitted_on():
    for points, encoding in ((X, None), (2 * X - 1, (-1, 1))):
        model = LogisticRegression(C=1000).fit(points, X[:, :3].sum(axis=1) >= 2)
        learned = learn_from_queries(model, 6, size=6, encoding=encoding)
        assert distance(parse("majority(3)"), learned.tree) == 0


@pytest.mark.parametrize(("encoding", "sent"), [(None, (-1, 1)), ((0, 1), (0, 1)), ([-1, 1], (-1, 1))])
def test_a_function_is_sent_the_values_that_the_result_names(encoding, sent):
    seen = set()

    def oracle(points):
        seen.update(np.unique(points).tolist())
        return points[:, 1]

    learned = learn_from_queries(oracle, 2, size=2, names=["a", "b"], encoding=encoding)
    assert (str(learned.tree), learned.encoding, seen) == ("b(-1, 1)", sent, set(sent))


@pytest.mark.parametrize(
    ("make", "settings", "cause"),
    [
        (fitted, {"n": 5}, "fitted on 6 features"),
        (fitted, {"names": ["a"]}, "1 names for 6"),
        (fitted, {"encoding": (1, 2)}, "encoding"),
        (DecisionTreeClassifier, {}, "and fitted"),
        (lambda: fitted(labels=X.sum(axis=1)), {}, "7 classes"),
    ],
)
def test_queries_refuse_what_does_not_fit(make, settings, cause):
    with pytest.raises(InputError, match=cause):
        learn_from_queries(make(), **({"n": 6, "size": 4} | settings))


def test_scikit_learn_stays_optional():
    code = "import sys, properdt; print({'sklearn', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").strip() == "set()"
