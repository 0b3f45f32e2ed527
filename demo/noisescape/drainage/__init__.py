"""Rivers, and the land that they cut, with NumPy alone. See docs/drainage.md.

>>> from noisescape import drainage
>>> drainage.route([[3, 2, 1], [3, 2, 0]], cell=10.0).area[1, 2].item()
600.0

Erosion is chaotic: one wrong last bit can send a river down another valley. So whatever feeds it
uses only arithmetic and square roots, which IEEE 754 makes the same on every machine.
"""

from noisescape.drainage.geology import Geology
from noisescape.drainage.network import Network
from noisescape.drainage.reaches import Reach
from noisescape.drainage.routing import Routing, route
from noisescape.drainage.sketches import carve
from noisescape.drainage.uplift import Fields

__all__ = ["Fields", "Geology", "Network", "Reach", "Routing", "carve", "route"]
