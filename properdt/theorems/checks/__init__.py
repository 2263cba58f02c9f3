"""The statements of the paper, with their hypotheses and the random cases that meet them."""
