"""What a tree's picture shows, and where."""
