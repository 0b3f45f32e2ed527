"""Encodes frames as they come, so that a film of any length holds one in memory."""

import logging
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import chain, pairwise
from typing import Any, BinaryIO, Final

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image

from noisescape.errors import NoisescapeError

Frames = Iterator[NDArray[np.uint8]]
Writer = Callable[[BinaryIO, Frames, int, float], None]  # with the count and the frame rate

WEBP_QUALITY = 85
H264_ENCODER: Final = "libx264"
H264_QUALITY = 18  # x264's constant rate factor; lower is better
GIF_TICKS_PER_S = 100
MAX_GIF_FPS = 50  # browsers slow a GIF that asks for more
_BT709 = 1  # FFmpeg's number for HD video's matrix and primaries
_SRGB_TRANSFER = 13

log = logging.getLogger("noisescape")


def write_mp4(file: BinaryIO, frames: Frames, count: int, fps: float) -> None:
    """H.264 in 4:2:0, which every player takes. That needs even sides, so an odd one grows by 1."""
    import av  # slow to import

    if H264_ENCODER not in av.codecs_available:
        raise NoisescapeError(
            "this build of PyAV has no x264, which an .mp4 needs. Record a .webp or a folder of "
            "PNGs, or install PyAV's wheel: pip install --force-reinstall --only-binary av av"
        )
    first = next(frames)
    extra = (0, first.shape[0] % 2), (0, first.shape[1] % 2), (0, 0)
    height, width, _ = np.pad(first, extra).shape
    if (height, width) != first.shape[:2]:
        log.warning("an .mp4 has even sides, so this one is %dx%d.", width, height)
    try:
        # By name, as FFmpeg opens it again to move the index to the front, for playing on the web.
        with av.open(f"file:{file.name}", "w", "mp4", {"movflags": "faststart"}) as container:
            rate = Fraction(fps).limit_denominator(1001)
            stream = container.add_stream(H264_ENCODER, rate, {"crf": str(H264_QUALITY)})
            stream.width, stream.height, stream.pix_fmt = width, height, "yuv420p"
            codec = stream.codec_context
            codec.colorspace, codec.color_primaries, codec.color_trc = (
                _BT709,
                _BT709,
                _SRGB_TRANSFER,
            )
            for pixels in chain([first], frames):
                frame = av.VideoFrame.from_ndarray(np.pad(pixels, extra, "edge"), "rgb24")
                frame = frame.reformat(format="yuv420p", dst_colorspace="ITU709")
                container.mux(stream.encode(frame))
            container.mux(stream.encode())
    except av.FFmpegError as error:
        raise NoisescapeError(f"cannot encode the film: {error}") from error


def write_gif(file: BinaryIO, frames: Frames, count: int, fps: float) -> None:
    """Each frame has a palette of its own, and is dithered to it."""
    for index, (pixels, ticks) in enumerate(
        zip(frames, _durations(count, fps, GIF_TICKS_PER_S), strict=True)
    ):
        picture = Image.fromarray(pixels)
        picture = picture.quantize(palette=picture.quantize())
        if index == 0:
            file.writelines(GifImagePlugin.getheader(picture.copy(), info={"loop": 0})[0])
        duration_ms = ticks * 1000 // GIF_TICKS_PER_S
        data = GifImagePlugin.getdata(picture, duration=duration_ms, include_color_table=True)
        file.writelines(data)
    file.write(b";")  # the format's trailer


def write_webp(file: BinaryIO, frames: Frames, count: int, fps: float) -> None:
    pictures = map(Image.fromarray, frames)
    first = next(pictures)

    # Pillow reads an animation with n_frames and seek(), so each frame is drawn as it is sought.
    rest: Any = first.copy()
    rest.n_frames = count - 1
    rest.seek = lambda _: rest.paste(next(pictures))
    options = {"duration": _durations(count, fps, 1000), "quality": WEBP_QUALITY}
    first.save(file, "WEBP", save_all=True, append_images=[rest], **options)


def _durations(count: int, fps: float, ticks_per_s: int) -> list[int]:
    """Whole ticks, whose sum keeps time."""
    starts = [round(ticks_per_s * index / fps) for index in range(count + 1)]
    return [end - start for start, end in pairwise(starts)]


WRITERS: dict[str, Writer] = {".mp4": write_mp4, ".gif": write_gif, ".webp": write_webp}
