"""What stands over every page: the target's name, Undo, and the dialogs for examples, terms and sharing."""
