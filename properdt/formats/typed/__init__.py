"""Typed text: trees, formulas, polynomials, families and lists. `forms` tells them apart."""
