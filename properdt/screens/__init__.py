"""The pages, one folder each, and what a page is made of."""
