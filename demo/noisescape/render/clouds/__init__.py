"""Volumetric clouds: their layer, their shadow map and the ray march."""
