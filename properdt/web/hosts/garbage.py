"""How a process that draws treats the garbage collector."""

import gc

# Drawing makes many small objects and few cycles. At Python's own thresholds, collecting often holds up a picture.
# These look at new objects after 20,000 allocations, and at all of them after about half a million.
_THRESHOLDS = 20_000, 4, 4


def collect_rarely() -> None:
    """Have the collector run seldom, and pass over all that is loaded by now."""
    gc.freeze()
    gc.set_threshold(*_THRESHOLDS)
