"""The one value that holds all of a user's choices, its edits, and its links and files."""
