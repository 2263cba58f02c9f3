"""Two ways to see an influence: the pairs of inputs that it counts, and random trials that estimate it."""
