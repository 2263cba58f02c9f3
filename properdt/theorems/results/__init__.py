"""The paper's results, each with its hypotheses, its proof and its check."""
