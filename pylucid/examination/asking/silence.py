"""Whether it means anything that a host's sources show no such session."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import timedelta

from pylucid.examination.exhibits import Coverage, ExaminedHost, Exhibit, Period
from pylucid.sources.options import option

ZONES = timedelta(hours=14)
"""How far a local clock can be from UTC."""


@dataclass(frozen=True)
class Silence:
    hosts: Sequence[ExaminedHost]
    """One host, from each place that speaks of it: a log server may have its lines too."""
    period: Period | None
    """None for all the time that its sources cover."""
    is_absolute: bool
    """Whether the period is in true time, and not on the clock of the logs."""
    discredited: Collection[Exhibit]

    @property
    def witness(self) -> Coverage | None:
        """Sources that would show such a session, had there been one."""
        sound = (coverage for coverage in self._covering() if not self._flaw(coverage))
        return max(sound, key=lambda c: (c.begins_at_boot, c.sessions == "sessions"), default=None)

    @property
    def doubt(self) -> str | None:
        """Why there is no `witness`."""
        if self.witness:
            return None
        if covering := self._covering():
            return self._flaw(covering[0])
        name, covered = self.hosts[0].name, self._covered()
        if not covered:
            return f"no source of {name} records every session"
        if self.is_absolute and not all(host.has_zone for host in self.hosts):
            return unknown_zone(name)
        shown = ", ".join(map(str, covered[:3])) + ", and more" * (len(covered) > 3)
        return f"the sources that record every session of {name} cover only {shown}"

    def _covered(self) -> list[Period]:
        return sorted({coverage.period for host in self.hosts for coverage in host.coverage})

    def _covering(self) -> list[Coverage]:
        period = self.period or Period.around(self._covered())
        return [
            coverage
            for host in self.hosts
            for slack in [ZONES * (self.is_absolute and not host.has_zone)]
            for coverage in host.coverage
            if period
            and coverage.period.start <= period.start - slack
            and period.end + slack <= coverage.period.end
        ]

    def _flaw(self, coverage: Coverage) -> str | None:
        for source in coverage.sources:
            if source in self.discredited:
                return f"a finding shows that {source.path} may lack whole sessions"
            if not source.is_whole:
                return f"a part of {source.path} could not be read"
        return None


def unknown_zone(host: str) -> str:
    return f"the zone of {host} is not known; name it with {option('timezone')}"
