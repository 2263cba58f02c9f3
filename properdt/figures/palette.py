"""One colour for one meaning. Each reads on white and on near-black, and is never the only sign."""

MINUS = "#E8A317"
PLUS = "#1F6FB5"
KEPT = "#0E9F75"
DROPPED = "#D6407F"
TAU = "#8F6BE0"
BOUND = "#858B98"
PLAIN = "#6D87A8"

# The ends of a smoothed value's colour meet here, at 0.
MIDDLE = "#F2F0EB"

# For curves that only need telling apart. None of them is one of the meanings above.
SERIES = ("#1FA8C9", "#D9632B", "#9A9A1F", "#A8745C", "#C77DBA")

MEANINGS = {
    "minus": MINUS,
    "plus": PLUS,
    "kept": KEPT,
    "dropped": DROPPED,
    "tau": TAU,
    "bound": BOUND,
    "plain": PLAIN,
}

# Exports have no theme to follow, and go on white.
ON_WHITE = {"ink": "#1C2230", "paper": "#FFFFFF", "faint": "#596070", "wash": "#F1F3F7", "rule": "#D3D7DF"}
