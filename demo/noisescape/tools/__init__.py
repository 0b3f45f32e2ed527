"""What can be done without a window: stills, films, benchmarks, exports and the Python API."""
