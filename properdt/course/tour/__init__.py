"""The tour: an essay in eight parts, for someone alone who has not read the paper."""
