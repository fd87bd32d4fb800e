"""Where a volume's file table and its journal disagree, and the weak signs that are only notes."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, timedelta
from functools import partial
from typing import Any, TypeAlias

import polars as pl

from pylucid.examination.exhibits import Exhibit, Reference
from pylucid.examination.findings import Finding, Note
from pylucid.examination.windows import cases
from pylucid.examination.windows.volumes import KEEPS_BIRTH, SAME, Volume
from pylucid.models.ntfs.vocabulary import FILE_CREATE, RENAME_OLD_NAME

File: TypeAlias = dict[str, Any]

_LAG = timedelta(minutes=10)
"""How stale an entry can be in a table that was copied from a running system."""
_LATER = timedelta(seconds=1)
_NAMED = 5

_USN, _BORN = pl.col("usn"), pl.col("born")
_IS_MISDATED = pl.col("is_same") & ((pl.col("created") - _BORN).abs() > SAME)
_IS_PLAIN = ~pl.col("is_heir") & ~pl.col("is_odd")
# Whatever copies or unpacks a file sets its times before it closes it, or else just afterwards and
# for many files together. It sets a folder's when that is filled.
_IS_ALONE = _IS_MISDATED.sum().over(_BORN.dt.truncate("1h")) == 1
_IS_SET_LATER = (
    (pl.col("set_line") > pl.col("closed_line"))
    & ((pl.col("set_time") - pl.col("closed_time") >= _LATER) | _IS_ALONE & KEEPS_BIRTH)
    & ~pl.col("is_directory")
    & ((_USN == 0) | (pl.col("set_usn") <= _USN))
    & (KEEPS_BIRTH | (pl.col("first_reason") == FILE_CREATE))
)


def compared(
    journals: Sequence[Exhibit], tables: Sequence[Exhibit]
) -> tuple[list[Finding], list[Note]]:
    tables = [table for table in tables if "mftmirr" not in table.path.casefold()]
    findings, notes = list[Finding](), [note for table in tables for note in _weak_signs(table)]
    for journal in journals if tables else ():
        volume = max((Volume(journal, table) for table in tables), key=lambda v: v.agreement)
        if not volume.agreement:
            sentence = "No $MFT here is shown to be of its volume, so it was held against none."
            notes.append(Note(sentence, (journal,)))
            continue
        found, others = _disagreements(volume)
        findings += found
        if len(others):
            sign = "Files with another creation time than the journal's, as many copied ones have"
            notes.append(_note(volume.table, sign, others))
    return findings, notes


def _disagreements(volume: Volume) -> tuple[list[Finding], pl.DataFrame]:
    """The findings, and the files with creation times that differ in an everyday way."""
    end, changed = pl.lit(volume.records["time"].max()) + SAME, pl.col("changed")
    is_current = (
        pl.col("is_same")
        & pl.col("is_seen_to_end")
        & (
            pl.when(_USN > 0)
            .then(pl.col("last_usn") == _USN)
            .otherwise(changed.is_between(pl.col("last_time") - SAME, end))
        )
    )
    is_newer, latest = volume.entries.select(
        is_newer=((volume.records["usn"][-1] < _USN) | (changed > end)).any(),
        latest=changed.filter(changed <= end).max(),
    ).row(0)
    is_renamed = (
        (pl.col("name") != pl.col("last_name"))
        & (pl.col("links") == 1)
        & (pl.col("last_reason") & RENAME_OLD_NAME == 0)
        & ~pl.col("last_name").str.contains("~", literal=True)
        & (pl.col("name").str.to_lowercase() != pl.col("last_name").str.to_lowercase())
    )
    is_never_set = is_current & pl.col("is_seen_whole") & pl.col("set_line").is_null() & KEEPS_BIRTH
    is_deleted, is_even = pl.col("is_deleted"), ~pl.col("is_odd")
    checks: list[tuple[pl.Expr, Callable[[Volume, File], Finding]]] = [
        (is_current & is_even & pl.col("in_use") & is_renamed, _renamed),
        (
            pl.col("is_gone") & is_even & ~is_deleted & pl.col("is_seen_to_end") & (not is_newer),
            _gone,
        ),
        (
            pl.col("is_same")
            & pl.col("in_use")
            & is_even
            & is_deleted
            & (pl.col("last_time") + _LAG < pl.lit(latest)),
            _still_there,
        ),
        (_IS_MISDATED & _IS_PLAIN & _IS_SET_LATER, _set_later),
        (_IS_MISDATED & _IS_PLAIN & is_never_set, _never_set),
    ]
    unrecorded = volume.pointing.filter(~pl.col("is_recorded"))
    findings = [_unrecorded(volume, file) for file in unrecorded.iter_rows(named=True)]
    for holds, finding in checks:
        findings += (finding(volume, f) for f in volume.files.filter(holds).iter_rows(named=True))
    is_found = (_IS_PLAIN & (_IS_SET_LATER | is_never_set)).fill_null(False)
    return findings, volume.files.filter(_IS_MISDATED, ~is_found)


def _unrecorded(volume: Volume, file: File) -> Finding:
    file |= {"last_line": file["near"], "last_time": file["then"], "last_name": file["name"]}
    state = f"was last changed by the record at USN {file['usn']}"
    return _gap(volume, file, state, "such record", "An entry keeps the USN of its last record.")


def _gone(volume: Volume, file: File) -> Finding:
    return _gap(volume, file, "is deleted", "FILE_DELETE", "The journal records each deletion.")


def _never_set(volume: Volume, file: File) -> Finding:
    state = f"was created at {_stamp(file['created'])} and not at {_stamp(file['born'])}"
    rule = "The journal records each change of a file's times."
    return _gap(volume, file | {"last_line": file["first_line"]}, state, "BASIC_INFO_CHANGE", rule)


def _renamed(volume: Volume, file: File) -> Finding:
    rule = "A file has the name of its last record."
    return _clash(volume, file, "name", (file["last_name"], file["name"]), rule, ["last_line"])


def _still_there(volume: Volume, file: File) -> Finding:
    rule = "A deleted file's entry is freed."
    return _clash(volume, file, "state", ("deleted", "in use"), rule, ["last_line"])


def _set_later(volume: Volume, file: File) -> Finding:
    rule = (
        "A file is created once; the journal shows its times or attributes being set at"
        f" {_stamp(file['set_time'])} (BASIC_INFO_CHANGE)."
    )
    times = (_stamp(file["born"]), _stamp(file["created"]))
    return _clash(volume, file, "creation time", times, rule, ["first_line", "set_line"])


def _gap(volume: Volume, file: File, state: str, lacking: str, rule: str) -> Finding:
    entry = Reference(volume.table, file["entry"])
    return Finding(
        status="gap",
        sources=(volume.journal,),
        reason=f"By $MFT the file {file['last_name']} {state}, but the journal has no"
        f" {lacking}. {rule}",
        fields={"name": file["last_name"] or "", "entry": file["entry"]},
        records=(entry, Reference(volume.journal, file["last_line"])),
        time=file["last_time"],
        may_hide_sessions=False,
        decide=partial(
            cases.lacking, f"the entry {state}", lacking, rule, str(entry), volume.journal.path
        ),
    )


def _clash(
    volume: Volume, file: File, what: str, values: tuple[str, str], rule: str, lines: list[str]
) -> Finding:
    entry = Reference(volume.table, file["entry"])
    cited = [Reference(volume.journal, file[line]) for line in lines]
    told, held = values
    return Finding(
        status="contradiction",
        sources=(volume.journal, volume.table),
        reason=f"The {what} of the file {file['last_name']} is {told} by the journal, but"
        f" {held} by $MFT. {rule}",
        fields={
            "name": file["last_name"] or "",
            "entry": file["entry"],
            "journal": told,
            "mft": held,
        },
        records=(*cited, entry),
        time=file["last_time"],
        may_hide_sessions=False,
        decide=partial(cases.differing, what, rule, (str(cited[0]), told), (str(entry), held)),
    )


def _stamp(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M:%S} UTC"


def _weak_signs(table: Exhibit) -> Iterator[Note]:
    created = pl.col("created")
    signs = {
        "created earlier by $STANDARD_INFORMATION than by $FILE_NAME": created
        < pl.col("name_created"),
        "created at a whole second": (pl.col("created_fraction") == 0) & created.is_not_null(),
    }
    for sign, holds in signs.items():
        if len(files := table.content.records.filter(holds)):
            yield _note(table, f"Files {sign}, as many installed or unpacked ones are", files)


def _note(table: Exhibit, sign: str, files: pl.DataFrame) -> Note:
    some = files.head(_NAMED)
    names = ", ".join(some["name"].fill_null("(no name)"))
    cited = tuple(Reference(table, entry) for entry in some["entry"])
    return Note(f"{sign}: {len(files):,}, such as {names}.", (table,), cited)
