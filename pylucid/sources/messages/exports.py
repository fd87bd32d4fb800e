"""Which columns hold a message and its sender, in the exports of the tools that collect logs.

An export is known by its columns as a whole. Then only its own fields count, since the others may
be anybody's: any program can add a field called `PID` or `DATETIME` to the journal.
"""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass

import polars as pl

ROLES = ("time", "message", "host", "program", "pid")
PREFIXES = ("_source.", "fields.", "result.", "message.")
"""What Elasticsearch, Splunk and Graylog wrap around each record."""


@dataclass(frozen=True)
class Export:
    """Each role names its columns, best first. `+` joins columns."""

    name: str
    marks: str
    """The columns that only this export has."""
    _: KW_ONLY
    unless: str = ""
    """Columns that show it to be another table after all."""
    time: str
    message: str
    host: str = ""
    program: str = ""
    pid: str = ""
    origin: str = ""
    """The file that the line was taken from."""
    remarks: str = ""
    """Columns that are filled only in rows which are no records."""
    is_ordered: bool = False
    """Whether its rows stand in the order in which they were written, or in the reverse."""
    day_first: bool | None = None
    mend: Callable[[pl.DataFrame], pl.DataFrame] | None = None
    """Undoes what the tool does to cells."""

    def ways(self, role: str) -> list[list[str]]:
        return [way.split("+") for way in getattr(self, role).lower().split()]


def _elastic(rows: pl.DataFrame) -> pl.DataFrame:
    own = {own_name(column): column for column in rows.columns}

    def cell(*names: str) -> pl.Expr:
        return pl.coalesce(*(own[name] for name in names if name in own), pl.lit(None, pl.String))

    # The search API lists each value, and Kibana writes `-` for none and a process id as 1,234.
    is_listed = pl.col(pl.String).str.contains(r'^\[(?:".*"|[0-9]+)\]$')
    listed = pl.when(is_listed).then(pl.col(pl.String).str.json_path_match("$[0]"))
    rows = rows.with_columns(listed.otherwise(pl.col(pl.String)).replace("-", None))
    rows = rows.with_columns(pl.col(r"^.*\.pid$").str.replace_all(r"[,. \x{a0}]", ""))
    if "system.auth.ssh.event" not in own:
        return rows
    # Filebeat's system module drops what it has parsed. Only a login can be told from the parts.
    login = pl.format(
        "Accepted {} for {} from {} port {} ssh2",
        cell("system.auth.ssh.method"),
        cell("user.name", "system.auth.user"),
        cell("source.ip", "source.address", "system.auth.ssh.ip"),
        cell("source.port", "system.auth.ssh.port").str.replace_all(",", ""),
    )
    event = cell("system.auth.ssh.event")
    told = {
        "message": pl.when(event == "Accepted").then(login),
        "program": pl.when(event.is_not_null()).then(pl.lit("sshd")),
    }
    return rows.with_columns(
        pl.coalesce(cell(name), value).alias(own.get(name, name)) for name, value in told.items()
    )


USUAL = Export(
    "table",
    marks="",
    time="datetime realtimetimestamp year+month+day+time month+day+time month+date+time"
    " date+day+time date+time timestamp time date",
    message="messagebody body message desc msg content raw rawmessage rawlog fulllog payload log",
    host="host hostname logsource computer computername machine server servername fromhost",
    program="program syslogidentifier reporter appname comm programname ident processname"
    " syslogtag process tag",
    pid="pid syslogpid procid processid processpid",
)
"""For a table of no known tool, whose names are matched without case and punctuation."""

NATIVE = Export(
    "messages", "", time="time", message="message", host="host", program="program", pid="pid"
)
"""For the frames of a format that has messages."""

EXPORTS = (
    Export(
        "journal",
        marks="__REALTIME_TIMESTAMP",
        time="__REALTIME_TIMESTAMP",
        message="MESSAGE",
        host="_HOSTNAME",
        program="SYSLOG_IDENTIFIER _COMM",
        pid="_PID SYSLOG_PID",
        is_ordered=True,
    ),
    Export("splunk", marks="_raw", time="_time", message="_raw", host="host", origin="source"),
    Export(
        "log2timeline",
        marks="MACB+desc",
        time="date+time",
        message="desc",
        host="host",
        origin="filename",
        day_first=False,
    ),
    Export(
        "dissect",
        marks="ts+_generated ts+_recorddescriptor ts+hostname+domain ts+hostname+service",
        time="ts",
        message="message",
        host="journal_hostname hostname",
        program="service daemon syslog_identifier identifier comm",
        pid="pid syslog_pid",
        origin="source filepath",
        remarks="_data",
    ),
    Export(
        "cloudwatch",
        marks="@message logStreamName ingestionTime",
        time="@timestamp timestamp",
        message="@message message",
        host="@logStream logStreamName",
    ),
    Export(
        "elastic",
        marks="@timestamp+process.name @timestamp+process.pid @timestamp+host.name"
        " @timestamp+host.hostname @timestamp+ecs.version @timestamp+event.original"
        " @timestamp+@version @timestamp+system.auth.hostname @timestamp+log.syslog.appname"
        " @timestamp+agent.name+message",
        time="@timestamp",
        message="event.original log.original message system.auth.message system.syslog.message",
        host="log.syslog.hostname system.auth.hostname system.syslog.hostname logsource"
        " syslog_hostname sysloghost host.hostname host.name hostname host",
        program="log.syslog.appname syslog.identifier process.name journald.process.name"
        " system.auth.program system.syslog.program syslog_program programname program",
        pid="log.syslog.procid process.pid journald.pid system.auth.pid system.syslog.pid"
        " syslog_pid procid pid",
        origin="log.file.path",
        remarks="index._index index._id create._index",
        mend=_elastic,
    ),
    Export(
        "graylog",
        marks="gl2_message_id gl2_source_input source+application_name source+full_message"
        " short_message",
        time="timestamp",
        message="message short_message",
        host="source host",
        program="application_name _application_name",
        pid="process_id _process_id",
    ),
    Export(
        "loki",
        marks="timestamp+line tsNs+line time+line resultType+stream",
        unless="message msg",
        time="tsNs timestamp time",
        message="line",
        host="labels.hostname labels.host labels.instance",
        program="labels.syslog_identifier",
        origin="labels.filename",
    ),
    Export(
        "wazuh",
        marks="full_log+decoder.name",
        time="timestamp",
        message="full_log",
        host="predecoder.hostname agent.name",
        origin="location",
    ),
    Export(
        "google cloud",
        marks="insertId+logName",
        time="timestamp",
        message="textPayload jsonPayload.message",
        host="jsonPayload._HOSTNAME resource.labels.instance_id",
        program="jsonPayload.SYSLOG_IDENTIFIER",
        pid="jsonPayload._PID",
    ),
    Export(
        "datadog",
        marks="attributes.timestamp+attributes.message",
        time="attributes.timestamp",
        message="attributes.message",
        host="attributes.host",
        program="attributes.attributes.syslog.appname",
        pid="attributes.attributes.syslog.procid",
    ),
    Export(
        "fluent bit",
        marks="date+pri+ident",
        time="date",
        message="message",
        host="host",
        program="ident",
        pid="pid",
    ),
    Export(
        "velociraptor",
        marks="System.Timestamp+EventData.MESSAGE",
        time="System.Timestamp",
        message="EventData.MESSAGE",
        host="System._HOSTNAME",
        program="EventData.SYSLOG_IDENTIFIER System._COMM",
        pid="System._PID EventData.SYSLOG_PID",
        is_ordered=True,
    ),
    Export(
        "macos",
        marks="eventMessage+processImagePath",
        time="timestamp",
        message="eventMessage",
        program="processImagePath",
        pid="processID",
        is_ordered=True,
    ),
    Export(
        "loganalyzer",
        marks="DeviceReportedTime+SysLogTag",
        time="DeviceReportedTime",
        message="Message",
        host="FromHost",
        program="SysLogTag",
    ),
    Export("docker", marks="log+stream+time", time="time", message="log"),
    Export(
        "azure",
        marks="SyslogMessage",
        time="EventTime EventTime[UTC] TimeGenerated TimeGenerated[UTC]",
        message="SyslogMessage",
        host="HostName Computer",
        program="ProcessName",
        pid="ProcessID",
    ),
    Export(
        "rsyslog",
        marks="timereported+msg",
        time="timereported",
        message="msg",
        host="hostname",
        program="programname app-name syslogtag",
        pid="procid",
    ),
    Export(
        "syslog-ng",
        marks="ISODATE+MESSAGE",
        time="ISODATE",
        message="MESSAGE",
        host="HOST",
        program="PROGRAM",
        pid="PID",
    ),
    Export(
        "plaso",  # and Timesketch
        marks="timestamp_desc",
        time="datetime timestamp",
        message="message_body body message",
        host="hostname host",
        program="reporter program syslog_identifier appname",
        pid="pid procid process_id",
        origin="display_name",
    ),
)


def own_name(column: str) -> str:
    """A column's name in lower case, without what was wrapped around its record."""
    prefix = next((prefix for prefix in PREFIXES if column.startswith(prefix)), "")
    return column.removeprefix(prefix).replace(" [", "[").strip().lower()


def export_of(columns: Iterable[str]) -> Export | None:
    names = set(map(own_name, columns))

    def has(ways: list[list[str]]) -> bool:
        return any(map(names.issuperset, ways))

    return next((e for e in EXPORTS if has(e.ways("marks")) and not has(e.ways("unless"))), None)
