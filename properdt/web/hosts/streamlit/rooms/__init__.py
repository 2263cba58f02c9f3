"""Rooms, in which phones vote on a question that one tab shows. The server answers them itself, from memory."""
