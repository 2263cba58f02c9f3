"""Functions on the cube {−1, +1}ⁿ, decision trees, and the quantities that relate them."""
