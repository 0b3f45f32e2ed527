"""Noisescape: a real-time flight through endless worlds made of noise."""
