"""`Scene`: a world, drawn into anybody's moderngl context, with their own things in it."""
