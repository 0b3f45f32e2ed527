"""Brings a small result back from the GPU without ever waiting for it."""

import moderngl

from noisescape.render.gl.device import Device

_GL_SYNC_GPU_COMMANDS_COMPLETE = 0x9117
_GL_SYNC_FLUSH_COMMANDS_BIT = 1
_GL_TIMEOUT_EXPIRED = 0x911B


class Readback:
    """A texture is copied to a buffer, which is read once a fence says that the copy is done.

    The copy is put off until the next frame starts, as some drivers first finish every draw.
    """

    def __init__(self, device: Device) -> None:
        self._device = device
        self._buffer = device.ctx.buffer(reserve=4)
        self._texture: moderngl.Texture | None = None
        self._fence: int | None = None

    def request(self, texture: moderngl.Texture) -> None:
        """In place of any earlier request. The texture must be left alone until it is answered."""
        self._drop_fence()
        self._texture = texture

    def poll(self, wait: bool = False) -> bytes | None:
        """Call at the start of each frame. It gives the texels once, when they have arrived."""
        texture, gl = self._texture, self._device.gl
        if texture is None:
            return None
        with self._device.timer:
            if self._fence is None:
                texel_bytes = texture.components * int(texture.dtype[-1])
                self._buffer.orphan(texture.width * texture.height * texel_bytes)
                texture.read_into(self._buffer)
                self._fence = gl.glFenceSync(_GL_SYNC_GPU_COMMANDS_COMPLETE, 0)
                arrived = False
            else:
                status = gl.glClientWaitSync(self._fence, _GL_SYNC_FLUSH_COMMANDS_BIT, 0)
                arrived = status != _GL_TIMEOUT_EXPIRED
            if not (arrived or wait):
                return None
            self._drop_fence()
            self._texture = None
            return self._buffer.read()

    def release(self) -> None:
        self._drop_fence()
        self._buffer.release()

    def _drop_fence(self) -> None:
        if self._fence is not None:
            self._device.gl.glDeleteSync(self._fence)
        self._fence = None
