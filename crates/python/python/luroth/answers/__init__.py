"""The types of the answers and their parts. The attributes are the keys of the command's JSON."""

from .._record import Piece as Piece
from .common import *  # noqa: F403
from .curves import *  # noqa: F403
from .intersections import *  # noqa: F403
from .maps import *  # noqa: F403
from .models import *  # noqa: F403
from .pictures import *  # noqa: F403
from .surfaces import *  # noqa: F403
from .systems import *  # noqa: F403
from .tracing import *  # noqa: F403
