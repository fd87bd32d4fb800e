from pylucid.sources.times.zones import *  # noqa: F403
