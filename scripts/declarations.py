"""Write the engine's and the rooms' contracts as TypeScript declarations, for checking the client against them."""

import json
from pathlib import Path
from types import NoneType, UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from properdt.web.engine import contract
from properdt.web.hosts.streamlit.rooms import contract as room_contract

OUTPUT = Path(__file__).resolve().parent.parent / "build" / "contract.d.ts"
_PLAIN = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null", object: "unknown"}


def typescript(hint: object) -> str:
    """Translate one Python type."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Literal:
        return " | ".join(map(json.dumps, arguments))
    if origin in (Union, UnionType):
        return " | ".join(map(typescript, arguments))
    if origin is not None:
        form = {list: "Array<{}>", dict: "Record<{}>", tuple: "[{}]"}[origin]
        return form.format(", ".join(map(typescript, arguments)))
    assert isinstance(hint, type)
    return hint.__name__ if is_typeddict(hint) else _PLAIN[hint]


def declarations() -> str:
    """Give one interface for each TypedDict of the contracts."""
    lines = []
    for record in filter(is_typeddict, (vars(contract) | vars(room_contract)).values()):
        lines.append(f"export interface {record.__name__} {{")
        for name, hint in get_type_hints(record).items():
            lines.append(f"  {name}{'?' if name in record.__optional_keys__ else ''}: {typescript(hint)};")
        lines.append("}")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    OUTPUT.parent.mkdir(exist_ok=True)
    OUTPUT.write_text(declarations(), encoding="utf-8")
