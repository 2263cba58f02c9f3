"""The area picture: a tree over its boxes, over its inputs, on one horizontal scale, and a gauge under them."""
