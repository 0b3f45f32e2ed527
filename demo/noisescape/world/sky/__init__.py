"""The sun, the moon and the wind."""
