"""Finds the curves of a plot that others would hide."""

import numpy as np
from numpy.typing import NDArray

from properdt.figures.plots.plot import Plot, Series

_Floats = NDArray[np.float64]
_SAMPLES = 200
# Two curves run together if they stay this close, as a share of the plot's height, for this many samples.
_CLOSE, _STRETCH = 0.005, 5
_POINTS, _BROKEN = ("dots", "rings"), ("bound", "best")


def layers(plot: Plot) -> list[int]:
    """For each series, count the layers of later ones that lie on top of it somewhere.

    >>> flat, rising = Series("flat", [0, 1, 2], [0, 0, 0]), Series("rising", [0, 1, 2], [0, 0, 1])
    >>> layers(Plot("", "x", "y", [flat, rising, Series("apart", [0, 2], [1, 2])]))
    [1, 0, 0]
    """
    found = [0] * len(plot.series)
    if len(found) < 2 or not any(each.x for each in plot.series):
        return found
    points = [(_scaled(each.x, plot.log_x), _scaled(each.y, plot.log_y)) for each in plot.series]
    xs, ys = (np.concatenate(values) for values in zip(*points, strict=True))
    grid, close = np.linspace(xs.min(), xs.max(), _SAMPLES), _CLOSE * (plot.y_top or np.ptp(ys))
    heights = [_heights(each, x, y, grid) for each, (x, y) in zip(plot.series, points, strict=True)]

    def hides(upper: int, lower: int) -> bool:
        above, below = plot.series[upper], plot.series[lower]
        if below.style in _POINTS or len(below.x) == 1:
            is_filled = "rings" not in (above.style, below.style)
            return is_filled and {*zip(below.x, below.y, strict=True)} <= {*zip(above.x, above.y, strict=True)}
        if above.style in _BROKEN and above.style != below.style:
            return False
        return bytes([True] * _STRETCH) in (np.abs(heights[upper] - heights[lower]) <= close).tobytes()

    for lower in reversed(range(len(found))):
        found[lower] = max((found[each] + 1 for each in range(lower + 1, len(found)) if hides(each, lower)), default=0)
    return found


def _scaled(values: object, is_log: bool) -> _Floats:
    plain = np.array(values, dtype=float)
    return np.log10(np.where(plain > 0, plain, 1)) if is_log else plain


def _heights(series: Series, x: _Floats, y: _Floats, grid: _Floats) -> _Floats:
    """Read a curve off at each place of the grid. Where it has no line, the height is not a number."""
    if series.style in _POINTS or len(x) < 2:
        return np.full_like(grid, np.nan)
    if series.style == "stairs":
        heights = y[np.searchsorted(x, grid, "right") - 1]
    elif series.style == "stairs-to":
        heights = y[np.minimum(np.searchsorted(x, grid), len(x) - 1)]
    else:
        heights = np.interp(grid, x, y)
    return np.where((x[0] <= grid) & (grid <= x[-1]), heights, np.nan)
