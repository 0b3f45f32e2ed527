"""The shape of the caves, and finding a way through them."""
