"""How a page asks for a search, shows its progress, and lets go of it."""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st

from properdt.figures.html import Html, tag
from properdt.ui.jobs import JOBS, Job, Value
from properdt.ui.session import session

_POLL_SECONDS = 0.4
_STYLE = """<style>.st-key-progress {
  position: fixed; right: 20px; bottom: 2px; width: 340px; z-index: 30; padding: 2px 14px 6px; border-radius: 8px;
  background: Canvas; box-shadow: 0 2px 14px #0006;
}</style>"""


def search(function: Callable[..., Value], *arguments: Hashable) -> Job[Value]:
    """The job for a search. If it is not done, the page is run again once it is."""
    current = session()
    job = JOBS.request(current.token, function, *arguments)
    if job.state != "done":
        current.notes["awaited"].append(job)
    return job


def notice(job: Job[Any]) -> Html:
    """What stands in for a result that a job does not have."""
    return tag("p.notice", job.refusal or "Working on it…", data_waiting=job.state != "done")


@contextmanager
def following_jobs() -> Iterator[None]:
    """Around a page's run: shows progress for the jobs that it awaits, and stops those that it no longer does."""
    current = session()
    held: set[Job[Any]] = current.notes.setdefault("held", set())
    held.update(current.notes.get("awaited", ()))
    awaited = current.notes["awaited"] = []
    yield
    for job in held.difference(awaited):
        job.visitors.pop(current.token, None)
    held.clear()
    if awaited:
        st.html(_STYLE)
        with st.container(key="progress"):
            _progress()


@st.fragment(run_every=_POLL_SECONDS)
def _progress() -> None:
    current = session()
    awaited: list[Job[Any]] = current.notes["awaited"]
    if not awaited:
        return
    if any(job.state == "done" or not job.is_wanted() for job in awaited):
        st.rerun()
    for job in awaited:
        job.visitors[current.token] = time.monotonic()
    running = [job for job in awaited if job.state == "running"]
    if running:
        share = max(job.progress for job in running)
        st.progress(share, f"Searching: {share:.0%} of the work allowed is spent")
    else:
        st.progress(0.0, "Waiting for a turn: other searches are running")
