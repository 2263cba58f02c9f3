"""The page's pictures: the tree on the left, and on the right the influences over what one of them counts."""

from dataclasses import replace

from properdt.algorithms.default_tree import default_tree
from properdt.boolean.function import Restriction, as_boolean, as_target
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Leaf, Path, follow
from properdt.boolean.tree_function import TreeFunction
from properdt.figures import words
from properdt.figures.bars import influence_bars, key
from properdt.figures.export.pictures import standalone
from properdt.figures.export.tree_image import tree_picture
from properdt.figures.influence.cells import Pairs
from properdt.figures.influence.drops import Drop, drop_sentence, falling, tally_so_far, trial_card
from properdt.figures.influence.pairs import pairs_panel, pairs_svg, worked_out
from properdt.figures.influence.table import ARC_VARIABLES
from properdt.figures.styles import INFLUENCE_STYLES
from properdt.figures.table_map import table_map
from properdt.figures.trees.drawing import Drawing, canvas
from properdt.figures.trees.glyphs import UNFOLDED_LEAVES, glyphs, selection
from properdt.screens.guards import table_notice
from properdt.screens.target import editing
from properdt.screens.target.state import TargetContext, chosen_variable, selected_path, selection_of
from properdt.web.film import Frame, Picture
from properdt.web.markup.controls import button, form, menu, submit
from properdt.web.markup.events import Event
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import spoken, typeset
from properdt.workspace import edits
from properdt.workspace.model import Workspace

_ORIGINS = {
    "smallest": "T is the smallest tree that computes f.",
    "greedy": "T computes f. It was grown greedily, since finding the smallest tree is too much work.",
    "real": "T computes f. It was grown greedily, and may not be the smallest.",
    "close": "No exact tree was found within the limits, so T is a small stand-in.",
}
_SPOKEN_LEAVES = 16
_LEAVES_ON_A_PHONE = 18


def pairs_frame(context: TargetContext) -> Frame:
    """Show the pairs of the chosen variable, among the inputs that reach the selected node."""
    workspace, given, flip = context.workspace, _given(context), _on_the_page(context, editing.flip_cell.partly())
    flipped = workspace.flips ^ workspace.noisy_rows
    pairs = Pairs(as_boolean(workspace.f), chosen_variable(context), given, flipped, flip, workspace.tree)
    exported = [_picture("The pairs", svg)] if (svg := pairs_svg(pairs)) else []
    return _editing_frame(context, _counted(pairs), pairs_panel(pairs), *exported)


def values_frame(context: TargetContext) -> Frame:
    """Show a real target's values, in place of the pairs and the trials, which count outputs that differ."""
    workspace, given, flip = context.workspace, _given(context), _on_the_page(context, editing.flip_cell.partly())
    variable = chosen_variable(context)
    name, influence = words.short(workspace.names[variable]), workspace.f.restrict(given).influence(variable)
    sentence = (
        f"Here {workspace.real_part}, so we measure gaps instead of counting pairs. Redrawing {name} moves "
        f"{words.given(workspace.f, given)} by {words.number(2 * influence)} on average, "
        f"and its [[influence]] is half of that: {words.number(influence)}."
    )
    if workspace.is_wide:
        return _editing_frame(context, sentence, table_notice(context, "Showing the values"))
    values = table_map(workspace.table, workspace.flips ^ workspace.noisy_rows, flip, tree=workspace.tree)
    return _editing_frame(context, sentence, panel("The values of f, rounded", values, kind="grows"))


def wide_frame(context: TargetContext) -> Frame:
    """Say what the chosen variable's influence is, where there are too many pairs to draw."""
    workspace, given, variable = context.workspace, _given(context), chosen_variable(context)
    name, influence = words.short(workspace.names[variable]), workspace.f.restrict(given).influence(variable)
    inputs = "a random input that gets here" if given else "a random input"
    sentence = (
        f"Take {inputs}, and draw {name} afresh. The chance that f changes is its [[influence]]: "
        f"{words.fraction_and_decimal(influence)}. It is worked out exactly from the tree, with no table."
    )
    return _editing_frame(context, sentence, table_notice(context, "Drawing the pairs"))


def _given(context: TargetContext) -> Restriction:
    """Give the answers on the way to the selected node."""
    return follow(context.workspace.tree, selected_path(context) or "")[1]


def _editing_frame(context: TargetContext, sentence: str, values: Html, *exported: Picture) -> Frame:
    """Draw the tree with its open menu, beside the influences at the selected node and a panel of f's `values`."""
    workspace, path, last = context.workspace, selected_path(context), selection_of(context)
    most = _LEAVES_ON_A_PHONE if context.is_narrow else UNFOLDED_LEAVES
    picture = Drawing(glyphs(workspace.tree, focus=last.path if last else "", most=most), "The tree T", selection(path))
    hints = _hints(workspace) if context.size == "page" else None
    tree = _tree_panel(context, picture, hints, None if path is None else node_menu(workspace, path))
    stage = _stage(workspace, tree, _bars_panel(context, _given(context)), values)
    return Frame(sentence, stage, pictures=[*exported, tree_picture(picture)])


def trials_frame(context: TargetContext, drop: Drop) -> Frame:
    """Show one step of the random trials."""
    picture, tally = falling(drop), tally_so_far(drop)
    estimate = drop.trials.share(drop.finished) if drop.finished else None
    plot = panel("Share of trials that changed f", tag("div.paired", tally), kind="grows")
    tree = _tree_panel(context, picture, trial_card(drop))
    stage = _stage(context.workspace, tree, _bars_panel(context, (), estimate), plot)
    return Frame(drop_sentence(drop), stage, pictures=[_picture("The trials", tally), tree_picture(picture)])


def _counted(pairs: Pairs) -> str:
    if not pairs.total:
        return f"{pairs.name} is fixed on the way here, so it has no pairs to count."
    inputs = "the inputs that get here and" if pairs.given else "the inputs that"
    return f"Pair up {inputs} differ only in {pairs.name}: {worked_out(pairs)}"


def _picture(title: str, svg: str) -> Picture:
    return Picture(title, lambda: standalone(svg, INFLUENCE_STYLES))


def _on_the_page(context: TargetContext, event: Event) -> Event | None:
    """A slide has nothing to click."""
    return event if context.size == "page" else None


def _stage(workspace: Workspace, tree: Html, bars: Html, counted: Html) -> Html:
    return tag("div.stage.target", lines([_announcement(workspace), tree, tag("div.stack", lines([bars, counted]))]))


def _tree_panel(context: TargetContext, picture: Drawing, footer: Content, menu: Html | None = None) -> Html:
    drawn = canvas(replace(picture, action=_on_the_page(context, editing.select.partly())), context.is_narrow)
    ground = tag("div.ground", drawn, **(editing.deselect().attributes() if menu else {}))
    shape = words.shape(context.workspace.tree, "[[Δ|average depth Δ]]")
    return panel("The tree [[T]]", ground, menu, tag("div.footer", footer), kind="grown", aside=shape)


def _bars_panel(context: TargetContext, given: Restriction, estimate: Number | None = None) -> Html:
    f, variable = context.workspace.f, chosen_variable(context)
    bars = influence_bars(
        f.restrict(given),
        f if given else None,
        kinds={variable: "current"},
        action=_on_the_page(context, editing.choose_variable.partly()),
        markers={} if estimate is None else {variable: estimate},
        is_low=f.n > ARC_VARIABLES and not context.workspace.is_wide,
    )
    entries = [("outline", "on all of f")] if given else [] if estimate is None else [("marker", "the trials so far")]
    return panel(words.influence_heading(f, given), bars, kind="influences", aside=key(*entries) or None)


def _hints(workspace: Workspace) -> Content:
    """Say what can be done here, and offer the repairs that this target allows."""
    keys = tag("span.keys", "Arrow keys move about the tree. Enter opens a node's menu, and Tab reaches it.")
    clicks = tag(
        "span.clicks",
        "Click a node to edit it, or to see its variable's influence there."
        if workspace.is_wide
        else "Click a node to edit it, or a value to negate it. In text, a leaf 0.0 is zero, and 0 is false: −1."
        if workspace.is_real
        else "Click a node to edit it, a bar to see its pairs, or a value to flip it. Next tries random inputs.",
    )
    unused = words.listed([words.short(workspace.names[each]) for each in edits.unused_variables(workspace)])
    drop = paragraph(f"Nothing uses {unused}. ", button("Drop unused variables", editing.drop_unused(), "link"))
    return _provenance(workspace), drop if unused and workspace.tree.size > 1 else None, tag("p.faint", clicks, keys)


def _announcement(workspace: Workspace) -> Html:
    """What a screen reader says after an edit. Nobody else sees it."""
    tree, flips = workspace.tree, words.counted(len(workspace.flips), "flipped cell")
    text = str(tree) if tree.size <= _SPOKEN_LEAVES else f"a tree of {words.leaves(tree.size)}"
    return tag("p.spoken", f"T is now {text}.", f" f has {flips}." if workspace.flips else None, aria_live="polite")


def _provenance(workspace: Workspace) -> Content:
    """Where T came from, and how far it is from f."""
    notes = []
    if workspace.formula is not None and isinstance(workspace.f, TreeFunction):
        notes += ["T is the tree that defines f."] if workspace.f.tree == workspace.tree else []
    elif workspace.formula is not None:
        supplied = default_tree(as_target(workspace.described))
        if supplied.tree == workspace.tree:
            is_changed = workspace.f != workspace.described
            notes.append(
                "T was supplied for f before any cell was flipped." if is_changed else _ORIGINS[supplied.origin]
            )
    error = distance(workspace.f, workspace.tree)
    if error:
        owner = "Its" if notes else "T's"
        notes.append(f"{owner} error on f is {words.fraction_and_decimal(error)}.")
    if workspace.formula is not None or error:
        return paragraph(" ".join(notes), " ", button(typeset("Make f follow T"), editing.follow_tree(), "link"))
    return None


def node_menu(workspace: Workspace, path: Path) -> Html:
    """Draw the edits that are possible at a node. The client puts them beside it."""
    node, _ = follow(workspace.tree, path)
    if isinstance(node, Leaf):
        verb, change = "Split on", button("Flip leaf", editing.flip_leaf(path))
    else:
        verb, change = "Ask instead", button("Make a leaf", editing.collapse(path))
    return tag(
        "div.editor",
        _variable_choices(workspace, path, verb),
        tag("div.row", change, button("Close", editing.deselect(), "shut", data_escape=True)),
        role="group",
        aria_label="Edit this node",
        data_at_node=path,
        data_key=f"menu {path}",
    )


def _variable_choices(workspace: Workspace, path: Path, verb: str) -> Html | None:
    """Draw a button for each variable that the node may ask, or a list if there are many."""
    names, free = (*workspace.names, edits.new_name(workspace.names)), edits.free_variables(workspace, path)
    if not free:
        return None

    def called(variable: int, name: str) -> str:
        return f"new {name}" if variable == workspace.n else name

    if workspace.is_wide:
        listed = {str(each): called(each, words.shortened(names[each])) for each in free}
        return form(editing.ask.partly(path=path), submit(verb), menu("Variable", listed, str(free[0]), "variable"))
    shown = {each: words.short(names[each]) for each in free}
    buttons = (
        button(typeset(called(each, name)), editing.ask(path, each), aria_label=spoken(f"{verb} {name}"))
        for each, name in shown.items()
    )
    return tag("div.row.wraps", tag("small", verb), buttons)
