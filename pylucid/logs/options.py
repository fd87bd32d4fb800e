from pylucid.sources.options import Options, option

__all__ = ["Options", "option"]
