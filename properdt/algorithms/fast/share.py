"""A part of a search's budget, for an attempt that may fail."""

from properdt.limits import Meter


class Share(Meter):
    """A meter that charges `whole` too. It refuses work beyond its own budget before `whole` pays for it."""

    def __init__(self, whole: Meter, budget: int, advice: str = "") -> None:
        super().__init__(budget, memory=whole.memory)
        self._whole, self._advice = whole, advice

    def spend(self, work: int, advice: str = "") -> None:
        super().spend(work, self._advice)
        self._whole.spend(work, self._advice)

    def check_memory(self, needed: int, advice: str = "") -> None:
        self._whole.check_memory(needed, self._advice)
