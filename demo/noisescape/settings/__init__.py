"""The schema of every setting, and the files that store them."""
