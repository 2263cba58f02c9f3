"""The BuildDT page."""
