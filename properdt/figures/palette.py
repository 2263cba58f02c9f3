"""One colour for one meaning. Each reads on white and on near-black, and is never the only sign."""

# The values −1 and +1.
MINUS = "#E8A317"
PLUS = "#1F6FB5"
# What passes: a variable that is strong enough for τ, in its bar or at its node, and a correct answer.
KEPT = "#0E9F75"
# A node that Prune drops, and what the drop is charged.
DROPPED = "#D6407F"
# The threshold τ, and the error that it allows.
TAU = "#8F6BE0"
# Any other bound or allowance. An error itself is drawn in the colour of the text.
BOUND = "#858B98"
# An influence, wherever it is neither judged against τ nor charged.
INFLUENCE = "#6D87A8"
# What the smoothing δ costs.
SMOOTHING = "#A8745C"
# The work of a search: the restrictions that it visits.
WORK = "#1FA8C9"

# The ends of a smoothed value's colour meet here, at 0.
MIDDLE = "#F2F0EB"

# For curves that only need telling apart. None of them is one of the meanings above.
SERIES = ("#D9632B", "#9A9A1F", "#C77DBA", "#5FB8A8")

MEANINGS = {
    "minus": MINUS,
    "plus": PLUS,
    "kept": KEPT,
    "dropped": DROPPED,
    "tau": TAU,
    "bound": BOUND,
    "influence": INFLUENCE,
    "smoothing": SMOOTHING,
    "work": WORK,
}

# Exports have no theme to follow, and go on white.
ON_WHITE = {"ink": "#1C2230", "paper": "#FFFFFF", "faint": "#596070", "wash": "#F1F3F7", "rule": "#D3D7DF"}
# An error in a plot. On a page, the plots' style sheet turns it into the theme's colour of text.
INK = ON_WHITE["ink"]
