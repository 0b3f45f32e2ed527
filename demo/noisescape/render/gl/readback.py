"""Brings a small result back from the GPU without waiting for it."""

import moderngl

from noisescape.render.gl.device import Device


class Readback:
    """Takes two frames: the texture is copied to a buffer in one, and that is read in the next.

    A GPU has long finished the copy by then. llvmpipe copies at once and waits for every draw
    before it, so the copy is put off until a frame starts, when there are none.
    """

    def __init__(self, device: Device) -> None:
        self._device = device
        self._buffer = device.ctx.buffer(reserve=4)
        self._texture: moderngl.Texture | None = None
        self._copied = False

    def request(self, texture: moderngl.Texture) -> None:
        """In place of any earlier request. The texture must be left alone until it is answered."""
        self._texture, self._copied = texture, False

    def poll(self, wait: bool = False) -> bytes | None:
        """Call at the start of each frame. The second call after a request gives the texels."""
        texture, ready = self._texture, wait or self._copied
        if texture is None:
            return None
        with self._device.timer:
            if not self._copied:
                texel_bytes = texture.components * int(texture.dtype[-1])
                self._buffer.orphan(texture.width * texture.height * texel_bytes)
                texture.read_into(self._buffer)
            self._texture, self._copied = None if ready else texture, True
            return self._buffer.read() if ready else None

    def release(self) -> None:
        self._buffer.release()
