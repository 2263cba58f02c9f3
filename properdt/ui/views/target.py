"""The Target page: type, randomise or click a target together."""

from contextlib import suppress
from dataclasses import dataclass

from properdt import limits
from properdt.boolean.chance import SHAPES, Shape
from properdt.boolean.tree import Path, RepeatedVariableError, Tree, follow
from properdt.course.examples import EXAMPLES, example, example_name
from properdt.errors import InputError
from properdt.figures import words
from properdt.figures.controls import button, field, form, menu, submit, upload
from properdt.figures.html import Content, Html, fold, join, tag
from properdt.figures.target_stage import target_frame, target_line
from properdt.formats.files.offers import Offer
from properdt.formats.typed.reading import AmbiguousError, Reading, among
from properdt.ui.board import Actions, Fields, editing
from properdt.ui.screen import Screen
from properdt.ui.session import session
from properdt.ui.views.importing import IMPORT_ACTIONS, import_dialog, origin, show_offer
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from properdt.workspace.settings import MOST_SEED

_PLACEHOLDER = "Type a formula, a tree or a table: x1 & (x2 | ~x3), majority(5), x1(-1, x2(-1, 1)), 00010111"


@dataclass
class _Desk:
    """What the page remembers besides the workspace."""

    selected: Path | None = None
    reading: tuple[Workspace, str] | None = None
    others: tuple[Workspace, tuple[Reading, ...]] | None = None
    repair: Tree | None = None
    random: tuple[int, int, Shape] = (5, 8, "lopsided")
    seed: int = 0


def _desk() -> _Desk:
    desk: _Desk = session().notes.setdefault("target", _Desk())
    return desk


def target_screen() -> Screen:
    workspace, desk = session().workspace, _desk()
    try:
        follow(workspace.tree, desk.selected or "")
    except InputError:
        desk.selected = None
    welcome = tag(
        "p",
        "ProperDT shows how a small decision tree can be learned by asking which variables have influence. "
        "Pick a target here, then ",
        button("watch Prune drop its weak nodes", "go", "prune", "link"),
        ".",
    )
    line = tag("div.row.spaced", target_line(workspace), _remark(workspace, desk))
    lead = join(welcome, _entry(desk), line, _other_readings(workspace, desk))
    frame = target_frame(workspace, desk.selected)
    return Screen(
        "Which function shall we learn?",
        frame,
        lead=lead,
        actions={**_ACTIONS, **IMPORT_ACTIONS},
        dialog=import_dialog(),
    )


def _entry(desk: _Desk) -> Html:
    text = tag(
        "textarea.grows",
        name="text",
        rows=1,
        placeholder=_PLACEHOLDER,
        aria_label="Type a target",
        data_draft="draft",
        spellcheck="false",
    )
    n, leaves, shape = desk.random
    settings = tag(
        "div.row.wraps",
        field("Variables", "n", n, kind="count"),
        field("Leaves", "leaves", leaves, kind="count"),
        menu("Shape", "shape", {each: each for each in SHAPES}, shape),
        field("Seed", "seed", desk.seed),
    )
    random = form("randomise", submit("Randomise"), fold("Options", settings, kind="popup"))
    return tag("div.row.spaced", form("type", text, submit("Use"), kind="grows"), upload("Upload", "upload"), random)


def _other_readings(workspace: Workspace, desk: _Desk) -> Content:
    if not desk.others or desk.others[0] != workspace or not desk.others[1]:
        return None
    links = (button(f"Read it {each.how}", "reread", index, "link") for index, each in enumerate(desk.others[1]))
    first, *rest = links
    return tag("div.row.wraps", first, *(join(tag("span.faint", "or"), link) for link in rest))


def _remark(workspace: Workspace, desk: _Desk) -> Content:
    """How the typed text was read, or else the example's lesson."""
    if desk.repair is not None:
        return button("Use it without the repeats", "repair", kind="link")
    if desk.reading and desk.reading[0] == workspace:
        return tag("p.clipped.remark", desk.reading[1], title=desk.reading[1], aria_live="polite")
    if source := origin(workspace):
        return tag("p.clipped.remark", source, title=source, aria_live="polite")
    name = example_name(workspace)
    is_as_taught = name and not workspace.eta and workspace.tau == example(name).tau
    return tag("p.clipped.remark", EXAMPLES[name].lesson) if name and is_as_taught else None


def _echo(reading: Reading) -> str:
    names = words.listed([words.short(name) for name in reading.function.names], 6) or "no variables"
    return f"Read as a {reading.form} of {names}: {reading.echo[:500]}"


def _draft(fields: Fields) -> None:
    desk = _desk()
    desk.reading = desk.others = desk.repair = None
    with suppress(InputError):
        desk.reading = session().workspace, _echo(edits.read_target(fields["value"]))


def _type(fields: Fields) -> None:
    current, desk = session(), _desk()
    desk.reading = desk.others = desk.repair = None
    if offer := Offer.of_pasted(fields["text"], limits.APP_VARIABLES):
        show_offer(offer)
        return
    try:
        reading = edits.read_target(fields["text"])
    except RepeatedVariableError as error:
        desk.repair = error.repaired
        raise
    except AmbiguousError as error:
        desk.others = current.workspace, among(error.readings)
        raise
    _use(fields["text"], reading)


def _use(text: str, reading: Reading) -> None:
    current, desk = session(), _desk()
    current.change(edits.with_reading(current.workspace, text, reading))
    desk.reading, desk.selected = (current.workspace, _echo(reading)), None
    desk.others = current.workspace, reading.alternatives


def _reread(fields: Fields) -> None:
    if (others := _desk().others) and others[1]:
        reading = others[1][limits.whole(fields["value"], "The reading", 0, len(others[1]) - 1)]
        _use(reading.echo, reading)


def _randomise(fields: Fields) -> None:
    """If the seed's tree is already the target, the next seed is taken."""
    current, desk = session(), _desk()
    n = limits.whole(fields["n"], "The number of variables", 1, limits.APP_VARIABLES)
    leaves = limits.whole(fields["leaves"], "The number of leaves", 1, limits.LEAVES)
    shape: Shape = "balanced" if fields["shape"] == "balanced" else "lopsided"
    seed = limits.whole(fields["seed"], "The seed", 0, MOST_SEED)
    random = edits.randomised(current.workspace, n, leaves, shape, seed)
    if random == current.workspace:
        seed = (seed + 1) % MOST_SEED
        random = edits.randomised(current.workspace, n, leaves, shape, seed)
    current.change(random)
    desk.random, desk.seed, desk.selected = (n, leaves, shape), seed, None
    desk.reading = random, f"A random {shape} tree, from seed {seed}."


def _ask(workspace: Workspace, fields: Fields) -> Workspace:
    path, _, variable = fields["value"].partition(":")
    return edits.asking(workspace, path, limits.whole(variable, "The variable", 0))


def _flip_input(workspace: Workspace, fields: Fields) -> Workspace:
    bits = fields["bits"].strip()
    if len(bits) != workspace.n or set(bits) - {"0", "1"}:
        raise InputError(f"An input is {workspace.n} digits, each 0 or 1, with {workspace.names[0]} first.")
    return edits.with_cell_flipped(workspace, int(bits, 2))


def _select(fields: Fields) -> None:
    desk = _desk()
    desk.selected = None if desk.selected == fields["value"] else fields["value"]


_ACTIONS: Actions = {
    "draft": _draft,
    "type": _type,
    "repair": lambda fields: _type({"text": str(_desk().repair)}) if _desk().repair else None,
    "reread": _reread,
    "randomise": _randomise,
    "select": _select,
    "ask": editing(_ask),
    "flip": editing(lambda workspace, fields: edits.with_leaf_flipped(workspace, fields["value"])),
    "collapse": editing(lambda workspace, fields: edits.collapsed(workspace, fields["value"])),
    "cell": editing(lambda workspace, fields: edits.with_cell_flipped(workspace, int(fields["value"]))),
    "input": editing(_flip_input),
    "follow": editing(lambda workspace, fields: edits.following_tree(workspace)),
}
