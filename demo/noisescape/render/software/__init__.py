"""The low tier, and all else that exists for a computer with no GPU. `low.py` is its frame.

What shapes it is Mesa's llvmpipe, which shades eight pixels at a time on the CPU:

- `if` and `discard` skip nothing. The depth test and the scissor do.
- Vertices are shaded on one core, and a small triangle wastes most of its pixel lanes.
- A texture fetch costs as much as a few samples of noise, so no pass over every pixel is free.
- A draw that reads a texture just written waits for every draw before it.
"""
