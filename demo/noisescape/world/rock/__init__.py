"""Outcrops: the rock that stands out of steep ground."""
