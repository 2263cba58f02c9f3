"""Turns a visitor's events into views, as plain data. It knows no host, and keeps nothing but caches."""
