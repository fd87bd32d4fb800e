"""A made-up Windows host, which writes its logs in the order that real ones show."""

import zlib
from datetime import UTC, datetime, timedelta

from oracles.event_logs import AUDITING, Event

START = datetime(2024, 3, 4, 9, tzinfo=UTC)
KERNEL, LOG_SERVICE = "Microsoft-Windows-Kernel-General", "Microsoft-Windows-Eventlog"
PROFILES = "Microsoft-Windows-User Profile Service/Operational"
SYSTEM_ID = 0x3E7


def sid(user):
    special = {"SYSTEM": "S-1-5-18", "DWM-1": "S-1-5-90-0-1"}
    return special.get(user, f"S-1-5-21-1-2-3-{1000 + zlib.crc32(user.encode()) % 9000}")


def account(role, user, logon_id):
    return {
        f"{role}UserSid": sid(user),
        f"{role}UserName": user,
        f"{role}DomainName": "DESK",
        f"{role}LogonId": hex(logon_id),
    }


class Desk:
    def __init__(self, computer="DESK"):
        self.computer, self.now = computer, START
        self.security, self.system, self.profiles = [], [], []
        self._users, self._next_id = {}, 0

    def wait(self, seconds):
        self.now += timedelta(seconds=seconds)

    def write(self, log, event_id, data=(), provider=AUDITING, user_id=""):
        channel = (
            "Security" if log is self.security else "System" if log is self.system else PROFILES
        )
        self.wait(0.001)
        fields = (dict(data), provider, channel, self.computer, user_id)
        log.append(Event(len(log) + 1, self.now, event_id, *fields))

    def audit(self, event_id, data=()):
        self.write(self.security, event_id, data)

    def idle(self, seconds=30):
        """Services start and log on."""
        self.wait(seconds)
        self._logon("SYSTEM", SYSTEM_ID, 5)
        self.audit(4672, account("Subject", "SYSTEM", SYSTEM_ID))
        self.write(self.system, 16, provider=KERNEL)

    def boot(self):
        self._next_id = 0x10000  # Each boot gives out the same ids.
        self.wait(60)
        self.write(self.system, 12, provider=KERNEL)
        self.audit(4688, account("Subject", "SYSTEM", SYSTEM_ID))
        self.wait(3)
        self.audit(4608)
        self._logon("SYSTEM", SYSTEM_ID, 0)
        self.logon("DWM-1")
        self.idle()

    def shut_down(self):
        self.idle()
        self.write(self.security, 1100, provider=LOG_SERVICE)
        self.write(self.system, 13, provider=KERNEL)

    def logon(self, user, kind=2, address="-", admin=False):
        """An administrator at the desk gets two linked sessions; this gives the ordinary one."""
        self._next_id += 0x100
        own, twin = self._next_id, self._next_id + 1
        self._users |= {own: user, twin: user}
        if admin and kind == 3:
            self.audit(4672, account("Subject", user, own))
        elif admin:
            self._logon(user, twin, kind, address, linked=own, elevated=True)
        self._logon(user, own, kind, address, twin * (admin and kind != 3), elevated=kind == 3)
        if admin and kind != 3:
            self.audit(4672, account("Subject", user, twin))
        if kind in (2, 10) and user != "DWM-1":
            provider = "Microsoft-Windows-User Profiles Service"
            self.write(self.profiles, 1, {"Session": 1}, provider, sid(user))
        return own

    def _logon(self, user, logon_id, kind, address="-", linked=0, elevated=False):
        details = {
            "LogonType": kind,
            "IpAddress": address,
            "TargetLinkedLogonId": hex(linked),
            "ElevatedToken": "%%1842" if elevated else "%%1843",
        }
        by = account("Subject", "SYSTEM", SYSTEM_ID)
        self.audit(4624, by | account("Target", user, logon_id) | details)

    def act(self, logon_id, event_id=4798):
        self.audit(event_id, account("Subject", self._users[logon_id], logon_id))

    def logoff(self, logon_id, event_id=4634):
        self.audit(event_id, account("Target", self._users[logon_id], logon_id))

    def set_clock(self, seconds, logon_id):
        old = f"{self.now:%Y-%m-%dT%H:%M:%S.%fZ}"
        self.wait(seconds)
        new = f"{self.now:%Y-%m-%dT%H:%M:%S.%fZ}"
        by = account("Subject", self._users[logon_id], logon_id) | {"ProcessName": "cmd.exe"}
        self.audit(4616, by | {"PreviousTime": old, "NewTime": new})
        self.write(self.system, 1, {"NewTime": new, "OldTime": old}, KERNEL, by["SubjectUserSid"])


def two_days():
    """alice administers at the desk; bob comes by the network, and carol by remote desktop."""
    desk = Desk()
    desk.boot()
    alice = desk.logon("alice", admin=True)
    desk.idle(900)
    desk.act(alice)
    bob = desk.logon("bob", 3, "192.0.2.66")
    desk.idle()
    desk.logoff(bob)
    desk.set_clock(120, alice)
    desk.idle()
    desk.logoff(alice, 4647)
    desk.shut_down()
    desk.wait(86400)
    desk.boot()
    desk.idle(900)
    carol = desk.logon("carol", 10, "198.51.100.7")
    desk.idle()
    desk.act(carol, 4688)
    desk.idle(600)
    desk.logoff(carol)
    desk.idle()
    return desk


def of_user(event, user):
    return user in (event.data.get("TargetUserName"), event.data.get("SubjectUserName"))
