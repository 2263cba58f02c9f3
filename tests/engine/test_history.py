"""Undo and redo."""

from properdt.engine.history import History


def test_a_change_after_an_undo_forgets_what_was_undone():
    history = History(("first",)).then("second").then("second")
    assert history.states == ("first", "second")
    assert history.moved(+1) == history
    assert history.moved(-1).moved(-1).present == "first"
    assert history.moved(-1).then("first").moved(+1) == history
    assert history.moved(-1).then("third").states == ("first", "third")


def test_a_long_history_forgets_its_oldest_states():
    history = History(("0",))
    for number in range(300):
        history = history.then(str(number))
    assert history.states == tuple(map(str, range(200, 300)))
    assert history.present == "299"
