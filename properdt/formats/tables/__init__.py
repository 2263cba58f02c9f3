"""Truth tables and PLAs: from lines of text to inputs and outputs."""
