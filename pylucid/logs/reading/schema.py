from pylucid.sources.schema import *  # noqa: F403
