"""Teaching material: examples, lecture scenes and practice questions."""
