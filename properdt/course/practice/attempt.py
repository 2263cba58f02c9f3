"""A student's work on one part of a question."""

from dataclasses import dataclass

from properdt.course.practice.answers import Verdict
from properdt.course.practice.model import Part
from properdt.course.practice.sets import Place
from properdt.errors import InputError
from properdt.lazy import cached_property


@dataclass(frozen=True)
class Attempt:
    """`typed` is the answer that was last checked.

    `box` is the place at which the browser's answer box was made. While it stays, so does the box, with its focus.
    """

    place: Place
    box: Place
    typed: str | None = None
    has_hint: bool = False
    has_solution: bool = False

    @property
    def part(self) -> Part:
        if not self.place.parts:
            raise InputError("There is no question to answer here.")
        return self.place.parts[self.place.part - 1]

    @cached_property
    def response(self) -> Verdict | str | None:
        """The verdict on the answer, or else why it cannot be read."""
        if self.typed is None:
            return None
        try:
            return self.part.answer.grade(self.typed) if self.typed.strip() else "Type an answer first."
        except InputError as error:
            return str(error)

    @property
    def verdict(self) -> Verdict | None:
        return self.response if isinstance(self.response, Verdict) else None

    @property
    def is_right(self) -> bool:
        return self.verdict is not None and self.verdict.is_right

    @property
    def is_over(self) -> bool:
        return self.is_right or self.has_solution
