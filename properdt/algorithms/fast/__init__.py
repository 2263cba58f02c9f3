"""The vectorised searches behind `build_dt` and the exact trees.

A search is a stack of levels. A node of level k is a subfunction with k variables gone, and it gets a curve:
its least error for each number of leaves. `subcubes` takes every restriction as a node, and `subfunctions`
only the distinct ones that it can reach and that `bounds` cannot rule out. `plan` reads the trees off either.
`counting` counts the restrictions, and `frontiers` searches where there is no table or the inputs are biased.
"""
