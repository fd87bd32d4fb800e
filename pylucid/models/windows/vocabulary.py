"""The events and fields of Windows that the model knows."""

AUDITING = "Microsoft-Windows-Security-Auditing"
LOG_SERVICE = "Microsoft-Windows-Eventlog"
KERNEL = "Microsoft-Windows-Kernel-General"

BOOT, CLOCK_CHANGE, LOGON, LOGOFF, USER_LOGOFF = 4608, 4616, 4624, 4634, 4647
GROUPS, PRIVILEGES, PROCESS, POLICY_CHANGE = 4627, 4672, 4688, 4719
IN_DECIMAL = 5890
"""It writes its logon id so."""
ACTIVITY = [
    *(CLOCK_CHANGE, 4648, 4656, 4657, 4663, 4673, 4674, 4697, 4698, 4699, 4702),
    *range(4720, 4739),  # accounts and groups
    *(4797, 4798, 4799, 5058, 5059, 5061, 5140, 5145, 5379, 5381, 5382, IN_DECIMAL),
]
"""What a session does under its own `SubjectLogonId`."""
ONLY_IN_BOOT = [4696, 4826]
EARLY_IN_BOOT = [PROCESS, *ONLY_IN_BOOT]
"""What the kernel records before the boot's own record."""
AUDITS_LOST = [4612, 4621, 4912]
"""The queue was full, auditing had stopped, or one user's policy changed."""
SERVICE_STOPS, DROPPED, CLEARED, FULL, NOT_PROCESSED = 1100, 1101, 1102, 1104, 1108
OTHER_LOG_CLEARED = 104
KERNEL_CLOCK_CHANGE, KERNEL_START = 1, 12
LOGON_POLICIES = "(?i)0cce921[56b]"
"""How the GUIDs of the subcategories Logon, Logoff and Special Logon begin."""

LAST_BUILT_IN_ID = 0x3E7
"""SYSTEM's. It and those below it are the same in every boot, and log on again and again."""
LOGON_ID = r"^0[xX]0*([0-9A-Fa-f]{1,15})$"
PERSON = r"^S-1-(?:5-21|12-1)-"
"""The SIDs of local, domain and Entra accounts."""
YES = "%%1842"
LOGON_TYPES = {
    "0": "System",
    "2": "Interactive",
    "3": "Network",
    "4": "Batch",
    "5": "Service",
    "7": "Unlock",
    "8": "NetworkCleartext",
    "9": "NewCredentials",
    "10": "RemoteInteractive",
    "11": "CachedInteractive",
    "12": "CachedRemoteInteractive",
    "13": "CachedUnlock",
}

EVENTS = [
    *("logon", "system_logon", "boot", "person", "elevated", "privileges", "groups", "linked"),
    *("activity", "process", "user_logoff", "logoff"),
]
FIELDS = ["user", "domain", "address", "logon_type"]
READS = [
    *("time", "record_id", "event_id", "provider", "channel", "host", "follows"),
    *("TargetUserSid", "TargetUserName", "TargetDomainName", "TargetLogonId"),
    *("SubjectUserSid", "SubjectUserName", "SubjectDomainName", "SubjectLogonId"),
    *("LogonType", "IpAddress", "TargetLinkedLogonId", "ElevatedToken"),
    *("SubcategoryGuid", "EventID", "Channel"),
    *("user_id", "PreviousTime", "OldTime", "NewTime", "ProcessName"),
]
