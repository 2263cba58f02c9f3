"""How a process that draws treats the garbage collector."""

import gc

# Drawing makes many small objects and few cycles. At the usual 700, a full collection often holds up a picture.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 20_000


def collect_rarely() -> None:
    """Have the collector run seldom, and pass over all that is loaded by now."""
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
