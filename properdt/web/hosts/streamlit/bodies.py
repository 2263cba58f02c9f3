"""Reads a request's body, up to a limit."""

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request


async def json_body(request: Request, most: int) -> bytes:
    """Give the bytes of a request in JSON. Another site cannot send this content type without asking first."""
    if request.headers.get("content-type") != "application/json":
        raise HTTPException(415)
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > most:
                raise HTTPException(413)
    except ClientDisconnect:
        raise HTTPException(400) from None
    return bytes(body)
