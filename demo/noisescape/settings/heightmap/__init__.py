"""Reads heightmaps, as people save them, into one form: an `Elevation`."""
