"""Arrays in, vertex ids out. Nothing here knows a graph library."""

from nx_diamond._compiled import require_compiled

require_compiled()
