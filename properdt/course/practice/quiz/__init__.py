"""Many sets as one file, for a course's own system to deal and to mark, or for paper."""
