"""Controls, the events that they send, and the films that they step through."""
