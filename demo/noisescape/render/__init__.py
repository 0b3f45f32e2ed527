"""The passes that turn a `Frame` into a picture. The only user of moderngl."""
