"""Horizontal bars, above all those of influence."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from properdt import limits
from properdt.boolean.function import BooleanFunction, Function
from properdt.boolean.numbers import Number
from properdt.boolean.tree_function import TreeFunction
from properdt.figures import words
from properdt.figures.comparing import exact_text
from properdt.figures.linking import bar_link
from properdt.web.markup.events import Event
from properdt.web.markup.html import Content, Html, classes, lines, percent, tag
from properdt.web.markup.typesetting import spoken, typeset

HALF = Fraction(1, 2)
REACHES = "kept chosen"
_ONE_COLUMN = 9
_STRONGEST = 8
_MARKER_REACH = 1.03


@dataclass(frozen=True)
class Bar:
    """`outline` is a second value, drawn behind. `kind` holds classes of figures.css.

    `marker` is an estimate of the value. A click sends `action` with the `variable`.
    """

    name: str
    value: Number | int
    text: str
    kind: str = ""
    outline: Number | None = None
    variable: int | None = None
    marker: Number | None = None
    action: Event | None = None


def bar_chart(bars: Sequence[Bar], top: Number | int, label: str, tau: Number | None = None, kind: str = "") -> Html:
    """Bars on an axis from 0 to `top`, with the τ line if there is one. Many take two columns, unless tall."""
    return _on_axis([_row(bar, float(top) or 1.0) for bar in bars], top, label, tau, kind)


def _on_axis(rows: Sequence[Html], top: Number | int, label: str, tau: Number | None, kind: str) -> Html:
    scale = float(top) or 1.0
    is_split = "low" in kind.split() or (len(rows) > _ONE_COLUMN and "tall" not in kind)
    count = (len(rows) + 1) // 2 if is_split else len(rows)
    line = f"--rows:{count}" + ("" if tau is None else f";--at:{percent(float(tau) / scale)}")
    columns = (
        tag("div.column", lines(rows[start : start + count]), _axis(top, tau, scale))
        for start in range(0, len(rows), max(count, 1))
    )
    selector = classes(f"div.bars.{kind}", split=count < len(rows), lined=tau is not None)
    return tag(selector, lines(columns), style=line, role="group", aria_label=spoken(label))


def _row(bar: Bar, scale: float) -> Html:
    outline = None if bar.outline is None else tag("i.outline", style=f"width:{percent(float(bar.outline) / scale)}")
    is_marked = bar.marker is not None and bar.marker <= _MARKER_REACH * scale
    marker = tag("i.marker", style=f"left:{float(bar.marker or 0) / scale:.2%}") if is_marked else None
    track = tag(
        "span.track", outline, tag("i.fill", style=f"width:{percent(float(bar.value) / scale)}", data_key=""), marker
    )
    value, _, rest = bar.text.partition(" ")
    in_full = exact_text(bar.value) if value.startswith(("≈", "≲")) else None
    text = tag("span.value", value, (" ", tag("small", typeset(rest))) if rest else None, title=in_full)
    link: dict[str, object] = {} if bar.variable is None else {**bar_link(bar.variable)}
    if bar.action:
        link |= {**bar.action.attributes(), "data_value": bar.variable, "role": "button", "tabindex": 0}
        link |= {"aria_label": spoken(f"{bar.name}: {bar.text}"), "aria_pressed": str("current" in bar.kind).lower()}
    return tag(f"div.bar.{bar.kind}", tag("span.name", typeset(bar.name)), track, text, **link)


@lru_cache(maxsize=256, typed=True)
def _axis(top: Number | int, tau: Number | None, scale: float) -> Html:
    """An end label gives way when the τ label would touch it."""
    share = None if tau is None else tau / scale
    start = tag("span", "0" if share is None or share > 0.1 else "")
    end = tag("span", words.number(top) if share is None or share < 0.75 else "")
    mark = None if share is None else tag("span.tau", "τ" if share <= 1 else "τ→")
    return tag("div.axis", tag("span.scale", start, mark, end), aria_hidden="true")


def influence_bars(
    f: Function,
    outlined: Function | None = None,
    tau: Number | None = None,
    kinds: Mapping[int, str] | None = None,
    is_tall: bool = False,
    action: Event | None = None,
    markers: Mapping[int, Number] | None = None,
    is_low: bool = False,
) -> Html:
    """The influences of `f` on the fixed axis from 0 to 1/2, with those of `outlined` as outlines behind them.

    Tall bars always take one column, and low ones two. Of many variables, only the strongest have a bar each,
    with any whose kind no other has. One last bar stands for all the rest.
    """
    kinds, markers = kinds or {}, markers or {}
    shape = "tall " if is_tall else "low " if is_low else ""
    if isinstance(f, TreeFunction) and f.n > limits.APP_VARIABLES:
        bars = _strongest_bars(f, outlined, kinds, action, markers)
        return bar_chart(bars, HALF, "Influence of the strongest variables", tau, shape + "strongest")
    rows = _influence_rows(f, f.free, outlined, tuple(kinds.items()), action, tuple(markers.items()))
    kind = shape + ("fractions" if isinstance(f, BooleanFunction) else "decimals")
    return _on_axis(rows, HALF, "Influence of each variable", tau, kind)


def _strongest_bars(
    f: TreeFunction,
    outlined: Function | None,
    kinds: Mapping[int, str],
    action: Event | None,
    markers: Mapping[int, Number],
) -> list[Bar]:
    """List the bars, strongest first. The last is as long as the strongest of those that it stands for."""
    sharing = Counter(kinds.values())
    marked = [variable for variable, kind in kinds.items() if sharing[kind] == 1]
    influences = {variable: f.influence(variable) for variable in sorted({*f.relevant(), *marked})}
    ranked = sorted(influences, key=influences.__getitem__, reverse=True)
    shown = {*marked, *[each for each in ranked if each not in marked][: max(_STRONGEST - len(marked), 0)]}
    bars = [_influence_bar(f, each, outlined, kinds, action, markers) for each in ranked if each in shown]
    if count := len(set(f.free) - shown):
        most = next((influences[each] for each in ranked if each not in shown), Fraction(0))
        bars.append(_rest_bar(count, most, is_all=not bars))
    return bars


def _rest_bar(count: int, most: Number, is_all: bool = False) -> Bar:
    text = ("≤" + words.number(most)).replace("≤≈", "≲") if most else "0"
    return Bar(f"all {count:,}" if is_all else f"{count:,} more", most, text, "rest")


def variables_chart(values: Sequence[Number], names: Sequence[str], top: Number | int, label: str) -> Html:
    """Draw a bar for each variable's value. Of many, only the largest have one, and a last stands for the rest."""
    shown, rest = list(range(len(values))), []
    if len(values) > limits.APP_VARIABLES:
        shown.sort(key=values.__getitem__, reverse=True)
        shown, rest = shown[:_STRONGEST], [_rest_bar(len(values) - _STRONGEST, values[shown[_STRONGEST]])]
    bars = [Bar(words.short(names[i]), values[i], words.number(words.brief(values[i])), variable=i) for i in shown]
    return bar_chart(bars + rest, top, label, kind="strongest" if rest else "")


def _influence_bar(
    f: Function,
    variable: int,
    outlined: Function | None,
    kinds: Mapping[int, str],
    action: Event | None,
    markers: Mapping[int, Number],
) -> Bar:
    is_free = variable in f.free
    return Bar(
        words.short(f.names[variable]),
        f.influence(variable),
        words.number(f.influence(variable)) if is_free else "fixed",
        kinds.get(variable, "") if is_free else "fixed",
        None if outlined is None else outlined.influence(variable),
        variable=variable,
        marker=markers.get(variable),
        action=action,
    )


@lru_cache(maxsize=32)
def _influence_rows(
    f: Function,
    free: tuple[int, ...],
    outlined: Function | None,
    kinds: tuple[tuple[int, str], ...],
    action: Event | None,
    markers: tuple[tuple[int, Number], ...],
) -> list[Html]:
    """Draw the bars, which stay as they are while τ moves. Equal functions can differ in their `free` variables."""
    bars = (_influence_bar(f, variable, outlined, dict(kinds), action, dict(markers)) for variable in range(f.n))
    return [_row(bar, float(HALF)) for bar in bars]


def key(*entries: tuple[str, Content]) -> Iterable[Content]:
    """A legend, from pairs of a swatch's class and its meaning."""
    return [tag("span.key", tag(f"i.swatch.{kind}"), typeset(meaning)) for kind, meaning in entries]
