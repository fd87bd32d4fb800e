from pylucid.sources.times.years import *  # noqa: F403
