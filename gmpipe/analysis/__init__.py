"""What patterns say about activity."""
