"""Plots, as data and as Plotly draws them."""
