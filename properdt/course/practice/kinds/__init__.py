"""The kinds of practice question, each with its own way to draw one."""
