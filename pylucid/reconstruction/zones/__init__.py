"""The zone engine: the explicit search, with a set of clock values beside each state."""

from pylucid.reconstruction.zones.engine import ZoneEngine

__all__ = ["ZoneEngine"]
