"""Gives a textured export to the Khronos glTF validator, and draws it with three.js.

    python tests/tools/other_renderer.py OUT.webp [WORLD] [EXTENT]

The picture has our own shot on the left, and three.js's of the same view on the right.
It needs npm and Chromium.
"""

import base64
import io
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from noisescape import load_world
from noisescape.world.flight.placement import start_camera
from noisescape.world.sky.daylight import daylight

SIZE = (640, 360)
VALIDATE = """
require("gltf-validator")
  .validateBytes(new Uint8Array(require("fs").readFileSync("land.glb")))
  .then((report) => console.log(JSON.stringify(report.issues)));
"""
CHROMIUM = [
    *("chromium", "--headless", "--no-sandbox", "--allow-file-access-from-files"),
    *("--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--enable-logging=stderr"),
    *("--disable-background-networking", "--disable-gpu-watchdog", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND",
]


def in_three_js(folder, view):
    page = Path(__file__).with_name("three.html").read_text().replace("VIEW", json.dumps(view))
    (folder / "page.html").write_text(page)
    command = [*CHROMIUM, f"--user-data-dir={folder / 'profile'}", (folder / "page.html").as_uri()]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as browser:
        try:
            for line in browser.stderr:
                assert "Uncaught" not in line, line
                if found := re.search(r"PICTURE [^,]*,(\S+) END", line):
                    return Image.open(io.BytesIO(base64.b64decode(found[1])))
        finally:
            browser.terminate()
    sys.exit("Chromium drew nothing")


def main(out, name="volcano", extent=None):
    world = load_world(name).changed({"clouds.coverage": 0, "plume.smoke": 0, "sky.hour": 16})
    camera = start_camera(world.settings, world.setup.vantage)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        folder = Path(temporary)
        install = ["npm", "install", "--silent", "--prefix", folder, "gltf-validator", "three"]
        subprocess.run(install, check=True)
        notes = world.export(folder / "land.glb", ahead=True, textured=True, extent=extent)
        notes = json.loads(notes.read_text())
        issues = json.loads(subprocess.check_output(["node", "-e", VALIDATE], cwd=folder))
        print(*{each["message"] for each in issues["messages"]}, sep="\n")
        print(f"{issues['numErrors']} errors, {issues['numWarnings']} warnings")

        x, y, z = camera.position
        view = {
            "at": (x - notes["centre_m"]["x"], y, z - notes["centre_m"]["z"]),
            "look": (camera.yaw, camera.pitch),
            "fov": world.settings.camera.fov,
            "sun": daylight(world.settings.sky).to_sun,
            "extent": notes["extent_m"],
            "size": SIZE,
        }
        pair = Image.new("RGB", (2 * SIZE[0], SIZE[1]))
        pair.paste(in_three_js(folder, view), (SIZE[0], 0))
    pair.paste(Image.fromarray(world.render(SIZE)))
    pair.save(out, quality=82)
    sys.exit(issues["numErrors"] + issues["numWarnings"] > 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
