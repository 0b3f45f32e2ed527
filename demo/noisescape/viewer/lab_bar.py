"""The noise lab's controls: a bar of pages above the picture, and the mouse that pans it."""

from imgui_bundle import imgui

from noisescape.settings.lab import PAGES
from noisescape.viewer import theme
from noisescape.viewer.session import Session

HEIGHT = 26.0  # points


def draw_lab_bar(session: Session, right: float) -> None:
    imgui.set_next_window_pos((0.0, 0.0))
    imgui.set_next_window_size((max(right, 1.0), HEIGHT))
    imgui.push_style_var(imgui.StyleVar_.window_padding, (theme.MARGIN, theme.PADDING[1]))
    imgui.push_style_var(imgui.StyleVar_.window_min_size, (1.0, 1.0))
    flags = imgui.WindowFlags_.no_scrollbar | imgui.WindowFlags_.no_background
    imgui.begin("lab", flags=theme.FIXED_WINDOW | flags)
    imgui.pop_style_var(2)
    for digit, page in enumerate(PAGES, 1):
        colour = theme.ACCENT if page == session.lab.page else theme.TEXT
        imgui.push_style_color(imgui.Col_.text, colour)
        if imgui.button(f"{digit} {page}"):
            session.lab.page = page
        imgui.pop_style_color()
        imgui.same_line()
    keys = session.settings.keys
    hints = [
        f"{keys.label('lab')} world",
        f"{keys.label('panel')} panel",
        "drag pans",
        "wheel zooms",
    ]
    while hints and imgui.calc_text_size(" · ".join(hints)).x > imgui.get_content_region_avail().x:
        hints.pop()
    imgui.text_colored(theme.DIM, " · ".join(hints))
    imgui.end()


def follow_mouse(session: Session) -> None:
    io = imgui.get_io()
    if io.want_capture_mouse:
        return
    if imgui.is_mouse_dragging(0, 0.0):
        pixels = io.display_framebuffer_scale.x
        session.lab.pan(-io.mouse_delta.x * pixels, io.mouse_delta.y * pixels)
    session.lab.magnify(io.mouse_wheel)
