"""The Share dialog, which every page has: all that can be taken away from a screen."""

import re
from dataclasses import replace
from functools import cache
from typing import Any, Literal

from properdt.boolean.function import as_boolean
from properdt.course.lecture.adding import scene_form, scene_of
from properdt.course.lecture.own import NOT_SCENES
from properdt.course.lecture.page import LECTURE
from properdt.errors import InputError, LimitError
from properdt.figures.export.offline import offline_file
from properdt.figures.export.slides import MOST_STEPS, chosen_steps, printable_pages, step_svgs, zip_file
from properdt.figures.export.tree_image import tree_picture
from properdt.figures.target_line import studied_subject, target_name
from properdt.figures.trees.drawing import drawing
from properdt.figures.words import stated
from properdt.formats.writers import function_csv, function_pla
from properdt.limits import LINK
from properdt.screens.snippets import python_snippet
from properdt.web.actions import action
from properdt.web.common_actions import AnyContext
from properdt.web.engine import embedding
from properdt.web.engine.visit import Visit
from properdt.web.film import Picture, SourceFile
from properdt.web.link_buttons import link_buttons, qr_dialog, show_qr
from properdt.web.markup.controls import Dialog, button, download, field, form, labelled_rows
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import spoken, typeset
from properdt.web.page import Context, Download, Screen, film_of
from properdt.workspace.bookmarks import WORKSPACE_FORMAT, Bookmark, file_text
from properdt.workspace.links import to_query
from properdt.workspace.model import Workspace

SHARE = "share"
_READY_LEAVES = 64
_NO_TABLE = "CSV and PLA truth tables hold only true and false. The link and the workspace keep the real values."


@action
def save_function(context: AnyContext, kind: Literal["csv", "pla"]) -> AnyContext:
    """Download the truth table of f."""
    text = {"csv": function_csv, "pla": function_pla}[kind](as_boolean(context.workspace.table))
    return replace(context, dialog=SHARE, download=Download(f"f.{kind}", text))


@action
def save_picture(context: AnyContext, number: int, suffix: str) -> AnyContext:
    """Download one file of one of the dialog's pictures."""
    for at, picture in enumerate(_pictures(context, context.page.render(context))):
        for file in _files(picture):
            if (at, file.suffix) == (number, suffix):
                return replace(context, dialog=SHARE, download=_written(picture, file))
    raise InputError("That picture is no longer on the screen.")


@action
def save_run(context: AnyContext) -> AnyContext:
    """Download the page's film as a file that steps offline."""
    if context.workspace.tree.size > context.page.steps_offline:
        raise LimitError(_too_many_leaves(context))
    page, workspace = context.page, context.workspace
    screen = page.render(replace(context, options=page.options(), size="file"))
    title = f"{page.title} at {stated('τ', workspace.tau)}"
    target = paragraph("Target f: ", target_name(workspace), " ", studied_subject(workspace), kind="faint")
    file = offline_file(title, film_of(screen.stage), screen.jumps, [tag("h1", typeset(title)), target])
    return replace(context, dialog=SHARE, download=Download(f"{page.route}.html", file))


@action
def save_steps(context: AnyContext, steps: str, kind: Literal["pdf", "zip"] = "pdf") -> AnyContext:
    """Give the main picture of each chosen step, as pages for the browser to print or as SVG files."""
    film = film_of(context.page.render(replace(context, is_narrow=False)).stage)
    svgs, stem = step_svgs(film, chosen_steps(steps, film.total)), context.page.route
    if kind == "zip":
        return replace(context, dialog=SHARE, download=Download.of_zip(f"{stem}.zip", zip_file(stem, svgs)))
    return replace(context, dialog=SHARE, download=Download(f"{stem}.pdf", printable_pages(stem, svgs)))


@action
def add_scene(
    visit: Visit, question: str, caption: str, backdrop: str = "nothing", main: bool = False, tab: bool = False
) -> Visit:
    """Add the screen to the lecturer's own scenes."""
    context = visit.context()
    bookmark = _place(context, context.page.render(context))
    scene = scene_of(context, bookmark, question, caption, backdrop, main, tab)
    return visit.with_state(LECTURE, visit.state_of(LECTURE).with_scenes(scene))


SHARING_ACTIONS = (save_function, save_picture, save_run, save_steps, show_qr)


def sharing_dialog(visit: Visit, context: Context[Any, Any], screen: Screen) -> Dialog | None:
    """Draw Share or its QR code, if either is open."""
    return _share_dialog(visit, context, screen) if context.dialog == SHARE else qr_dialog(context)


def _share_dialog(visit: Visit, context: Context[Any, Any], screen: Screen) -> Dialog:
    """Draw the dialog. It exports the step that the browser was on when it was opened, and the open tab's trees."""
    bookmark = _place(context, screen)
    rows: list[tuple[str, Content]] = [("This screen", _screen(context, bookmark))]
    if iframes := _iframes(context, screen, bookmark):
        rows.append(("For a course page", iframes))
    rows += [(each.title, _downloads(context, each, at)) for at, each in enumerate(_pictures(context, screen))]
    rows.append(("The function f", _tables(bookmark.workspace)))
    film = film_of(screen.stage)
    if film.total > 1 and film.frame(bookmark.step).pictures:
        rows.append(("For slides", _slides_form(bookmark.step, film.total)))
    if bookmark.workspace.tree.size <= context.page.steps_offline:
        rows.append(("The whole run", button("HTML page that steps offline", save_run())))
    elif context.page.steps_offline:
        rows.append(("The whole run", tag("span.faint", _too_many_leaves(context))))
    if context.page.route not in NOT_SCENES:
        count = len(visit.state_of(LECTURE).scenes)
        rows.append(("For a lecture", scene_form(context, bookmark, screen.has_tabs, count, add_scene.partly())))
    return Dialog("Share and export", labelled_rows(rows))


def _slides_form(step: int, total: int) -> Html:
    """Offer all the steps, or as many as a file takes from the present one on."""
    first = max(min(step, total - MOST_STEPS + 1), 1)
    kinds = {"pdf": "Print to PDF", "zip": "Zip of SVG files"}
    return form(
        save_steps.partly(),
        field("Steps", f"{first}-{min(first + MOST_STEPS - 1, total)}", "steps"),
        (tag("button", label, type="submit", name="kind", value=kind) for kind, label in kinds.items()),
        kind="wraps",
    )


def _tables(workspace: Workspace) -> Content:
    if workspace.is_wide:
        return tag("span.faint", workspace.lacks_table("A CSV or PLA file"), " Save the workspace or the tree instead.")
    if workspace.has_real_f:
        return tag("span.faint", _NO_TABLE)
    return [button("CSV", save_function("csv")), button("PLA", save_function("pla"))]


def _place(context: Context[Any, Any], screen: Screen) -> Bookmark:
    return replace(context.bookmark, step=film_of(screen.stage).clamped(context.step))


def _too_many_leaves(context: Context[Any, Any]) -> str:
    return f"A page that steps offline needs a tree of at most {context.page.steps_offline} leaves."


def _screen(context: Context[Any, Any], bookmark: Bookmark) -> Html:
    too_long = tag("span.faint", f"A link would pass {LINK:,} characters. Save the file instead:")
    link = link_buttons(query, "primary") if (query := _query(bookmark)) else too_long
    snippet = python_snippet(context.page, context.workspace, context.options)
    return join(
        link,
        download("Save workspace", "workspace.json", file_text(WORKSPACE_FORMAT, bookmark.to_json())),
        tag("button", "Copy as Python", type="button", data_text=snippet),
    )


def _query(bookmark: Bookmark, **more: str) -> str | None:
    return to_query(bookmark.workspace, {**bookmark.options, "step": str(bookmark.step), **more})


def _iframes(context: Context[Any, Any], screen: Screen, bookmark: Bookmark) -> list[Html]:
    """Draw a button for the page's main figure, and one for its open tab."""
    figures = [("Copy iframe", embedding.MAIN, context.page.title)]
    if screen.has_tabs and (tab := context.open_tab):
        figures.append((f"Copy iframe of “{tab.title}”", embedding.TAB, spoken(tab.title)))
    return [
        tag("button", typeset(label), type="button", data_text=embedding.iframe(title), data_link=query)
        for label, shown, title in figures
        if (query := _query(bookmark, **{embedding.PARAMETER: shown}))
    ]


def _pictures(context: Context[Any, Any], screen: Screen) -> list[Picture]:
    """List the pictures of the present step and of the open tab. There is always a tree among them."""
    bookmark = _place(context, screen)
    stages = [film_of(screen.stage).frame(bookmark.step)]
    stages += [film_of(tab.render(context)).frame(1)] if (tab := context.open_tab) else []
    pictures = [each for frame in stages for each in frame.pictures]
    if not any(each.sources for each in pictures):
        pictures.append(tree_picture(drawing(bookmark.workspace.tree, "The tree T")))
    return pictures


def _files(picture: Picture) -> list[SourceFile]:
    """List the files that a picture can be saved as. The client turns the SVG into the PNG."""
    svg = cache(picture.svg)
    return [SourceFile("SVG", "svg", svg), SourceFile("PNG", "png", svg), *picture.sources]


def _written(picture: Picture, file: SourceFile) -> Download:
    stem = re.sub(r"\W+", "-", spoken(picture.title).lower().replace("'", "")).strip("-")
    return Download(f"{stem}.{file.suffix}", file.text())


def _downloads(context: Context[Any, Any], picture: Picture, number: int) -> list[Html]:
    """Draw a button for each file. Those of a large tree are written only on a click, since they run to megabytes."""
    if context.workspace.tree.size > _READY_LEAVES:
        return [button(file.label, save_picture(number, file.suffix)) for file in _files(picture)]
    return [download(file.label, *_written(picture, file)) for file in _files(picture)]
