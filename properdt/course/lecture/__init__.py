"""The two lectures, and scenes that a lecturer collects from the pages."""
