"""Clouds round a huge sphere. Reads the text of `noisescape glsl clouds`: CLOUDS.glsl OUT.png."""

import sys
from pathlib import Path

import moderngl
from PIL import Image

VERTEX = """#version 330 core
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }"""
SCENE = """out vec4 pixel;
const vec3 EYE = vec3(0, 1300, 0), CENTRE = vec3(2400, 3500, -15000), HAZE = vec3(0.7, 0.72, 0.8);
void main() {
    Clouds clouds = cloudsAtTime(defaultClouds(), 240.0, vec2(11, 0));
    vec3 ray = normalize(vec3((gl_FragCoord.xy - vec2(640, 230)) / 1000.0, -1));
    float along = dot(CENTRE - EYE, ray), miss = distance(EYE + along * ray, CENTRE) / 3500.0;
    float toSphere = miss < 1.0 ? along - 3500.0 * sqrt(1.0 - miss * miss) : 1e6;
    float metres = min(toSphere, ray.y < 0.0 ? -EYE.y / ray.y : 1e6);
    vec3 point = EYE + metres * ray, outward = normalize(point - CENTRE), sun = clouds.toSun;
    vec3 albedo = miss < 1.0 ? vec3(0.4, 0.045, 0.015) : vec3(0.075, 0.115, 0.035);
    float eclipse = dot(outward, sun) < 0.0 ? length(cross(point - CENTRE, sun)) / 3500.0 : 2.0;
    float lit = miss < 1.0 ? dot(outward, sun) : sun.y * smoothstep(0.95, 1.05, eclipse);
    vec3 shade = point + sun * max(clouds.altitude + 300.0 - point.y, 300.0) / sun.y;
    lit *= exp(-15.0 * max(cloudDensity(clouds, shade, cloudBias(clouds, shade.xz), 3), 0.0));
    vec3 sky = mix(vec3(0.02, 0.11, 0.42), HAZE, exp(-7.0 * max(ray.y, 0.0)));
    vec3 colour = albedo * (clouds.skylight + clouds.sunlight * max(lit, 0.0) / 3.14);
    float jitter = fract(52.98 * fract(dot(gl_FragCoord.xy, vec2(0.0671, 0.00584))));
    CloudHit hit = cloudMarch(clouds, EYE, ray, min(metres, 15e4), jitter);
    colour = mix(sky, colour, exp(-pow(metres / 6e4, 2.0)));
    colour = mix(colour, mix(sky, hit.radiance, exp(-pow(hit.metres / 6e4, 2.0))), hit.opacity);
    pixel = vec4(pow(1.0 - exp(-1.4 * colour), vec3(1.0 / 2.2)), 1);
}"""
options = {"backend": "egl"} if sys.platform == "linux" else {}
context = moderngl.create_context(standalone=True, **options)
program = context.program(VERTEX, f"#version 330 core\n{Path(sys.argv[1]).read_text()}\n{SCENE}")
frame = context.simple_framebuffer((1280, 720))
frame.use()
context.vertex_array(program, []).render(vertices=3)
Image.frombytes("RGB", frame.size, frame.read(), "raw", "RGB", 0, -1).reduce(2).save(sys.argv[2])
