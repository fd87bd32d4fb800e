"""The same entries in every form that is read. Their times are in UTC."""

import csv
import io
import json
import re
from datetime import UTC, timedelta, timezone

import polars as pl
import xlsxwriter

HEADER = ["datetime", "host", "program", "pid", "message"]
FRENCH = "janv. févr. mars avril mai juin juil. août sept. oct. nov. déc.".split()  # noqa: SIM905


def tag(entry):
    return f"{entry.program}[{entry.pid}]: {entry.message}"


def day(entry):
    return f"{entry.time:%b} {entry.time.day:2} {entry.time:%H:%M:%S}"


def zulu(entry, late=0):
    return f"{(entry.time + timedelta(seconds=late)).isoformat(timespec='milliseconds')}Z"


def west(entry):
    return entry.time.replace(tzinfo=UTC).astimezone(timezone(timedelta(hours=-5, minutes=-30)))


def epoch(entry):
    return int(entry.time.replace(tzinfo=UTC).timestamp())


def paris(entry):
    return f"{entry.time + timedelta(hours=1):%Y-%m-%d %H:%M:%S} CET"


LINES = {
    "bsd": lambda e: e.bsd,
    "priority": lambda e: f"<38>{e.bsd}",
    "bare day": lambda e: f"{e.time:%b} {e.time.day} {e.time:%H:%M:%S.%f} {e.tagged}",
    "year": lambda e: f"{e.time:%b %d %Y %H:%M:%S} {e.tagged}",
    "french": lambda e: f"{FRENCH[e.time.month - 1]} {e.time:%d %H:%M:%S} {e.tagged}",
    "japanese": lambda e: f"{e.time.month:2}月 {e.time:%d %H:%M:%S} {e.tagged}",
    "mixed offsets": lambda e: f"{west(e).isoformat()} {e.tagged}" if e.pid % 3 else e.iso,
    "short-iso": lambda e: f"{west(e):%Y-%m-%dT%H:%M:%S%z} {e.tagged}",
    "long fraction": lambda e: f"{e.time.isoformat()}.0000000001234Z {e.tagged}",
    "short-full": lambda e: f"{e.time:%a} {paris(e)} {e.tagged}",
    "short-unix": lambda e: f"{epoch(e)}.000000 {e.tagged}",
    "5424": lambda e: (
        f'<38>1 {zulu(e)} {e.host} {e.program} {e.pid} I [a b="c\\] \\"d"][e] \ufeff{e.message}'
    ),
    "alpine": lambda e: f"{day(e)} {e.host} auth.info {tag(e).replace('sshd[', 'sshd.pam[', 1)}",
    "freebsd": lambda e: f"{day(e)} <auth.info> {e.tagged}",
    "aix": lambda e: f"{day(e)} {e.host} auth|security:info {tag(e)}",
    "solaris": lambda e: e.bsd.replace("]: ", "]: [ID 800047 auth.info] ", 1),
    "two spaces": lambda e: e.bsd.replace("]: ", "]:  ", 1),
    "colours": lambda e: e.bsd.replace("]: ", "]: \x1b[0;1;39m", 1) + "\x1b[0m",
    "afternoon": lambda e: f"{e.time:%d-%b-%Y %I:%M:%S %p} {e.tagged}",
    "year last": lambda e: f"{day(e)} {e.time:%Y} {e.tagged}",
    "day first": lambda e: f"{e.time:%d %b %H:%M:%S} {e.tagged}",
    "brackets": lambda e: f"[{west(e):%d/%b/%Y:%H:%M:%S %z}] {e.tagged}",
    "zone and no year": lambda e: f"{day(e)} UTC {e.tagged}",
    "address and name": lambda e: f"{day(e)} 192.0.2.5 {e.tagged}",
    "name and address": lambda e: f"{day(e)} {e.host} 192.0.2.5 {tag(e)}",
    "big-ip": lambda e: f"{day(e)} {e.host} {'err' if 'pam_' in e.message else 'info'} {tag(e)}",
    "forwarded": lambda e: f"{day(e)} relay Message forwarded from {e.host}: {tag(e)}",
    "junos": lambda e: e.bsd.replace("]: ", "]: %AUTH-6: ", 1),
    "cygwin": lambda e: f"{day(e)} {e.host} {e.program}: PID {e.pid}: {e.message}",
    "netbsd": lambda e: f"{zulu(e)} {e.host} {e.program} {e.pid} - - {e.message}",
    "no colon": lambda e: e.bsd.replace("]: ", "] " if e.pid % 2 else "]:", 1),
    "tabs": lambda e: f"{e.time}\tAuth.Info\t{e.host}\t{tag(e)}",
    "kiwi": lambda e: f"{e.time}\tAuth.Info\t192.0.2.5\t{e.bsd}",
    "escaped end": lambda e: f"{e.bsd}#015",
    "quoted": lambda e: f"> {e.bsd}",
    "labels": lambda e: f'{zulu(e)} {{host="{e.host}", job="a b"}} {tag(e)}',
    "grep": lambda e: f"/var/log/auth.log.1:{e.bsd}",
    "compose": lambda e: f"bastion-1  | {e.iso}",
    "cri": lambda e: f"{zulu(e)} stderr F {e.bsd}",
    "docker, late": lambda e: f"{zulu(e, late=5000)} {e.iso}",
    "logcli": lambda e: f'{zulu(e)} {{filename="/var/log/auth.log", job="a b"}} {e.bsd}',
    "relay": lambda e: f"{zulu(e)} 192.0.2.5 <38>{e.bsd}",
    "some relayed": lambda e: f"{day(e)} relay auth: {e.bsd}" if e.pid % 2 else e.bsd,
}
HOSTLESS_LINES = {
    "esxi 7": lambda e: f"{zulu(e)} {tag(e)}",
    "esxi 8": lambda e: f"{zulu(e)} In({86 if 'pam_' in e.message else 38}) {tag(e)}",
    "pfsense": lambda e: f"{day(e)}\t{e.program}\t{e.pid}\t{e.message}",
    "macos": lambda e: (
        f"{e.time}.000000+0000 0x1a2b  Info  0x0  {e.pid}  0  {e.program}: {e.message}"
    ),
    "macos, compact": lambda e: f"{e.time}.000 I  {e.program}[{e.pid}:1a2b] {e.message}",
    "bare container": lambda e: f"{zulu(e)} stdout F {tag(e)}",
    "openwrt": lambda e: f"{e.time:%a} {day(e)} {e.time:%Y} authpriv.info {tag(e)}",
}


def journal(entry):
    return {
        "__REALTIME_TIMESTAMP": f"{epoch(entry)}000000",
        "_HOSTNAME": entry.host,
        "SYSLOG_IDENTIFIER": entry.program,
        "_PID": str(entry.pid),
        "MESSAGE": entry.message,
    }


def ecs(entry):
    process = {"name": entry.program, "pid": entry.pid}
    said = {"host": {"hostname": entry.host, "name": "collector"}, "message": entry.message}
    return {"@timestamp": zulu(entry), "process": process, **said}


def dissect(entry):
    known = {"ts": zulu(entry), "service": entry.program, "pid": entry.pid}
    parsed = {"user": "someone"} if "user" in entry.message else {}
    return {"hostname": entry.host, "domain": None, **known, "message": entry.message, **parsed}


def plaso(entry):
    verbs = {"Accepted": "Successful login", "Failed": "Unsuccessful connection"}
    attempt = r"(Accepted|Failed) (password) for (\w+) from (\S+) port (\d+) ssh2"
    if found := re.fullmatch(attempt, entry.message):
        verb, method, user, address, port = found.groups()
        return (
            f"{verbs[verb]} of user: {user} from {address}:{port} using authentication method:"
            f" {method} ssh pid: {entry.pid}"
        )
    return f"[{entry.program}, pid: {entry.pid}] {entry.message}"


def verbose(entry):
    cursor = f"s={'0' * 32};i=1;b={'0' * 32};m=1;t={epoch(entry) * 10**6:x};x=1"
    fields = "".join(f"\n    {name}={value}" for name, value in list(journal(entry).items())[1:])
    return f"{entry.time:%a} {paris(entry)} [{cursor}]{fields}"


def text(lines):
    return "".join(f"{line}\n" for line in lines).encode()


def json_lines(rows):
    return text(map(json.dumps, rows))


def delimited(rows, delimiter=","):
    """Dicts get a header wherever their keys change."""
    file, header = io.StringIO(), None
    writer = csv.writer(file, delimiter=delimiter)
    for row in rows:
        if isinstance(row, dict) and list(row) != header:
            writer.writerow(header := list(row))
        writer.writerow(row.values() if isinstance(row, dict) else row)
    return file.getvalue().encode()


def written(write):
    file = io.BytesIO()
    write(file)
    return file.getvalue()


def workbook(file, entries):
    with xlsxwriter.Workbook(file, {"default_date_format": "dd/mm/yy hh:mm"}) as book:
        book.add_worksheet().write(0, 0, "Notes")
        sheet = book.add_worksheet()
        sheet.write(1, 0, "Exported for the examiner")
        for number, row in enumerate([HEADER, *entries], start=3):
            sheet.write_row(number, 1, row)


def timed(log, spell):
    return [HEADER, *([spell(entry), *entry[1:]] for entry in log)]


def kibana(e):
    when = f"{e.time:%b %d, %Y @ %H:%M:%S}.000"
    sender = {"host.name": e.host, "process.name": e.program, "process.pid": f"{e.pid:,}"}
    return {"@timestamp": when, "event.original": "-", **sender, "message": e.message}


def serial(entry):
    return f"{epoch(entry) / 86400 + 25569:.10f}"


TABLES = {
    "tsv": lambda log: delimited(timed(log, epoch), "\t"),
    "titled": lambda log: delimited([["Log; export"], [], *timed(log, serial), [""] * 5], ";"),
    "spelled": lambda log: delimited(timed(log, lambda e: f"{e.time:%A, %B %d, %Y %I:%M:%S %p}")),
    "parquet": lambda log: written(pl.DataFrame(log, HEADER, orient="row").write_parquet),
    "xlsx": lambda log: written(lambda file: workbook(file, log)),
    "journal": lambda log: json_lines({**journal(e), "PID": "1", "DATETIME": "x"} for e in log),
    "json-pretty": lambda log: text(json.dumps(journal(e), indent=8) for e in log),
    "json-seq": lambda log: text(f"\x1e{json.dumps(journal(e))}" for e in log),
    "verbose": lambda log: text(map(verbose, log)),
    "elasticsearch": lambda log: json.dumps(
        {"took": 1, "hits": {"hits": [{"_id": "a", "_source": ecs(e)} for e in log]}}
    ).encode(),
    "filebeat, late": lambda log: json_lines(
        {"@timestamp": "2030-01-01T00:00:00Z", "host": {"name": "collector"}, "message": e.iso}
        for e in log
    ),
    "kibana": lambda log: delimited(map(kibana, log[::-1])),
    "splunk": lambda log: json_lines(
        {"preview": False, "result": {"_raw": e.bsd, "_time": paris(e), "host": e.host}}
        for e in log[::-1]
    ),
    "splunk's csv": lambda log: (
        b"# Exported\n" + delimited({"_RAW": e.bsd, "_TIME": zulu(e), "pid": 1} for e in log[::-1])
    ),
    "splunk, twice": lambda log: delimited(
        {"_raw": e.bsd, "_time": zulu(e), "source": file}
        for file, part in (("messages", log[::2]), ("secure", log))
        for e in part
    ),
    "dissect": lambda log: json_lines(
        [{"_type": "recorddescriptor", "_data": ["linux/log/auth", []]}, *map(dissect, log[::-1])]
    ),
    "dissect's csv": lambda log: delimited(map(dissect, log[::-1])),
    "graylog": lambda log: delimited(
        {"timestamp": zulu(e), "source": e.host, "message": e.tagged} for e in log
    ),
    "loki": lambda log: json.dumps(
        {
            "data": {
                "resultType": "streams",
                "result": [
                    {"stream": {}, "values": [[f"{epoch(e)}{'0' * 9}", e.bsd] for e in log[::-1]]}
                ],
            }
        }
    ).encode(),
    "cloudwatch": lambda log: delimited(
        {"@timestamp": f"{e.time}.000", "@logStream": "i-0", "@message": e.bsd} for e in log
    ),
    "wazuh": lambda log: json_lines(
        {"timestamp": zulu(e), "decoder": {"name": "sshd"}, "full_log": e.bsd} for e in log
    ),
    "google cloud": lambda log: json.dumps(
        [{"insertId": "a", "logName": "b", "timestamp": zulu(e), "textPayload": e.bsd} for e in log]
    ).encode(),
    "loganalyzer": lambda log: delimited(
        {
            "DeviceReportedTime": e.time,
            "FromHost": e.host,
            "SysLogTag": f"{e.program}[{e.pid}]:",
            "Message": f" {e.message}",
        }
        for e in log
    ),
    "docker": lambda log: json_lines(
        {"log": f"{e.bsd}\n", "stream": "stderr", "time": zulu(e)} for e in log
    ),
    "timesketch": lambda log: delimited(
        {"message": e.bsd, "datetime": e.time, "timestamp_desc": "Written"} for e in log
    ),
    "log2timeline": lambda log: delimited(
        [
            ["date", "time", "timezone", "MACB", "host", "desc"],
            ["00/00/0000", "--:--:--", "UTC", "M...", "gateway", "/etc/passwd Type: file"],
            *([f"{e.time:%m/%d/%Y}", e.time.time(), "UTC", "M...", e.host, plaso(e)] for e in log),
        ]
    ),
}
HOSTLESS_TABLES = {
    "plaso": lambda log: delimited(
        {"datetime": zulu(e), "timestamp_desc": "-", "message": plaso(e).replace(", pid", "  pid")}
        for e in log
    ),
}


def _of_lines(forms):
    return {name: lambda log, line=line: text(map(line, log)) for name, line in forms.items()}


FORMS = _of_lines(LINES) | TABLES
HOSTLESS_FORMS = _of_lines(HOSTLESS_LINES) | HOSTLESS_TABLES
