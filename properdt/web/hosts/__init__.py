"""The programs that carry requests between a browser and the engine."""
