"""The area picture: a tree over its boxes (`picture`), over its inputs (`strip`), and a `gauge`, on one `sheet`."""
