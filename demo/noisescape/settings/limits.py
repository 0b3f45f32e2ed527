"""The largest inputs that are accepted. Anything past them is refused before work starts."""

FORMAT = 1  # the version of the settings files that this release writes, and the newest it reads

MAX_FILE_BYTES = 1024 * 1024
MAX_LINES = 20_000
MAX_NESTING = 16  # parts of a dotted name; and arrays or inline tables, one inside another
MAX_VALUES = 2000  # names, values and tables in a file; one with every setting has about 250
MAX_WORD_CHARACTERS = 2000  # a name or a number, of which a seed is the longest
MAX_TEXT_CHARACTERS = 12_000  # room for the longest seed with every character escaped
MAX_PNG_CHUNKS = 10_000
MAX_SEED_CHARACTERS = 1000
MAX_COORDINATE_M = 1e10  # float64 still resolves two micrometres there
MAX_TIME_S = 1e9
MAX_PICTURE_SIDE = 8192
MAX_PICTURE_PIXELS = 7680 * 4320
MAX_MAP_SIDE = 8193  # the largest landscape that Unreal takes is 8129
MAX_TILES = 32  # along a side of a level
MAX_MESH_SIDE = 2049
MAX_EXTENT_M = 1e7
MAX_TEXTURED_EXTENT_M = 100_000
MAX_FRAMES = 1_000_000
MAX_HEIGHTMAP_SIDE = 8193
MAX_HEIGHTMAP_BYTES = 600_000_000  # room for the largest grid in float64
MAX_VIEWPOINTS = 200
