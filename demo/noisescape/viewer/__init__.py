"""The window, its input and its interface. The only user of pyglet and Dear ImGui."""

import pyglet

# Both must be set before anything imports pyglet.gl or pyglet.window. The shadow window needs a
# display just to import the names of the keys, and debug_gl checks for errors after every call.
pyglet.options.shadow_window = False
pyglet.options.debug_gl = False
