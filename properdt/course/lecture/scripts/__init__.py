"""What each scene of the course asks, answers and shows."""
