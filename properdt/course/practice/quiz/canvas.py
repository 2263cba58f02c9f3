"""A quiz as QTI 1.2 for Canvas, with a group for each pool, from which a student gets one question.

Canvas gives full marks to every number that a question lists, so no slip's value is written.
"""

import io
from hashlib import sha256
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from properdt.course.practice.answers import ChoiceKey, NumberKey
from properdt.course.practice.quiz.items import TOLERANCE, Item, Quiz, decimal, styled
from properdt.web.markup.html import Content, Html, join, lines, tag

_RESPONSE = "response1"


def canvas_zip(quiz: Quiz) -> bytes:
    """Write the package that a course imports. The same quiz gives the same bytes."""
    name = _identifier(*(item.name + item.text for pool in quiz.pools.values() for item in pool))
    questions, settings = f"{name}/{name}.xml", f"{name}/assessment_meta.xml"
    files = {
        "imsmanifest.xml": _manifest(name, questions, settings),
        questions: join(quiz.comments, _assessment(name, quiz)),
        settings: _settings(name, quiz),
    }
    package = io.BytesIO()
    with ZipFile(package, "w") as archive:
        for path, xml in files.items():
            archive.writestr(ZipInfo(path), f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}\n', ZIP_DEFLATED)
    return package.getvalue()


def _identifier(*texts: str) -> str:
    """An import overwrites whatever has the same identifier, so that depends on the content."""
    return "i" + sha256("\n".join(texts).encode()).hexdigest()[:32]


def _manifest(name: str, questions: str, settings: str) -> Html:
    dependency = tag("dependency", identifierref=f"{name}_meta")
    kind = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
    resources = (
        tag("resource", tag("file", href=questions), dependency, identifier=name, type="imsqti_xmlv1p2"),
        tag("resource", tag("file", href=settings), identifier=f"{name}_meta", type=kind, href=settings),
    )
    return tag(
        "manifest",
        tag("metadata", tag("schema", "IMS Content"), tag("schemaversion", "1.1.3")),
        tag("organizations"),
        tag("resources", resources),
        identifier=f"{name}_manifest",
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )


def _settings(name: str, quiz: Quiz) -> Html:
    fields = {
        "title": quiz.title,
        "description": "",
        "shuffle_answers": "false",
        "quiz_type": "assignment",
        "points_possible": str(len(quiz.pools)),
    }
    entries = (tag(field, text) for field, text in fields.items())
    return tag("quiz", entries, identifier=name, xmlns="http://canvas.instructure.com/xsd/cccv1p0")


def _assessment(name: str, quiz: Quiz) -> Html:
    one = tag("selection", tag("selection_number", "1"), tag("selection_extension", tag("points_per_item", "1")))
    groups = []
    for title, pool in quiz.pools.items():
        items = (_item(_identifier(name, item.name), item) for item in pool)
        ordering = tag("selection_ordering", one)
        groups.append(tag("section", ordering, lines(items), ident=_identifier(name, title), title=title))
    assessment = tag("assessment", tag("section", lines(groups), ident="root_section"), ident=name, title=quiz.title)
    return tag("questestinterop", assessment, xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")


def _item(name: str, item: Item) -> Html:
    key = item.part.answer.key
    assert key
    kind, response, condition = _number(key) if isinstance(key, NumberKey) else _choice(key)
    fields = (
        tag("qtimetadatafield", tag("fieldlabel", label), tag("fieldentry", entry))
        for label, entry in {"question_type": kind, "points_possible": "1"}.items()
    )
    marking = (
        tag("outcomes", tag("decvar", maxvalue=100, minvalue=0, varname="SCORE", vartype="Decimal")),
        _rule(condition, tag("setvar", "100", action="Set", varname="SCORE")),
        _rule(tag("other"), tag("displayfeedback", feedbacktype="Response", linkrefid="general_fb")),
    )
    return tag(
        "item",
        tag("itemmetadata", tag("qtimetadata", fields)),
        tag("presentation", _material(item.text), response),
        tag("resprocessing", marking),
        tag("itemfeedback", tag("flow_mat", _material(item.solution)), ident="general_fb"),
        ident=name,
        title=item.name,
    )


def _number(key: NumberKey) -> tuple[str, Html, Content]:
    """Give the question's type, its box, and the condition for full marks."""
    box = tag("render_fib", tag("response_label", ident="answer1"), fibtype="Decimal")
    centre = round(key.right, 4)
    margin = _test("vargte", decimal(centre - TOLERANCE)), _test("varlte", decimal(centre + TOLERANCE))
    condition = tag("or", _test("varequal", decimal(centre)), tag("and", margin))
    return "numerical_question", tag("response_str", box, ident=_RESPONSE, rcardinality="Single"), condition


def _choice(key: ChoiceKey) -> tuple[str, Html, Content]:
    """Give the question's type, its choices, and the condition for full marks."""
    numbered = {str(number): choice for number, choice in enumerate(key.choices, 1)}
    labels = (tag("response_label", _material(styled(choice)), ident=number) for number, choice in numbered.items())
    many = "Multiple" if key.is_set else "Single"
    response = tag("response_lid", tag("render_choice", labels), ident=_RESPONSE, rcardinality=many)
    rights = [_test("varequal", number) for number, choice in numbered.items() if choice in key.rights]
    if not key.is_set:
        return "multiple_choice_question", response, rights
    wrongs = [tag("not", _test("varequal", number)) for number, choice in numbered.items() if choice not in key.rights]
    return "multiple_answers_question", response, tag("and", rights, wrongs)


def _test(comparison: str, value: str) -> Html:
    return tag(comparison, value, respident=_RESPONSE)


def _rule(condition: Content, effect: Html) -> Html:
    return tag("respcondition", tag("conditionvar", condition), effect, continue_="Yes")


def _material(markup: Html) -> Html:
    """HTML is text to the XML around it, and `str` has it escaped once more."""
    return tag("material", tag("mattext", str(markup), texttype="text/html"))
