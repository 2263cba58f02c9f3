"""What a control sends when it is used."""

import json
from dataclasses import dataclass

Field = str | int | bool | None


@dataclass(frozen=True)
class Event:
    """The name of an action, with the arguments that are known when the control is drawn.

    `blank` names the argument that the control itself fills in: a box's text, or the node that was clicked.
    A form fills in one argument for each of its boxes instead.
    """

    action: str
    fields: tuple[tuple[str, Field], ...] = ()
    blank: str | None = None

    def attributes(self) -> dict[str, str | None]:
        """The attributes that make an element send this event, as keywords for `tag`."""
        fields = json.dumps(dict(self.fields), separators=(",", ":"), ensure_ascii=False) if self.fields else None
        return {"data_action": self.action, "data_fields": fields, "data_name": self.blank}


# Closes the open dialog, and does nothing else.
CLOSE = Event("close")
