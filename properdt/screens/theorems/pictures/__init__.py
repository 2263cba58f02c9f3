"""The picture of each proof, which shows the present line on the example."""

from properdt.screens.theorems.pictures.look import Draw

PICTURES: dict[str, Draw] = {}
