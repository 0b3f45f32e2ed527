"""The view as every pass sees it: matrices, the floating origin, and the last frame."""
