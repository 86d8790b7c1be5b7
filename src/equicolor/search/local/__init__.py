"""The local searches, and the race between them."""
