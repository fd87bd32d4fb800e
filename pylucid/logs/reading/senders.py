"""Telling the lines of a model's program from those of others."""

import polars as pl

from pylucid.logs.reading.layout import SUSPECT, Layout
from pylucid.sources.schema import CLIPPED, CUT, FOREIGN, MESSAGE, STAMP, TIME

_MESSAGE, _PROGRAM = pl.col(MESSAGE), pl.col("program")
# What journalctl and a pager print between entries, and the later lines of an entry.
_ASIDE = r"^(?:-- .* --|lines [0-9]+-[0-9]+.{0,30}|Hint: Some lines were ellipsized.*|\s{8,}\S.*)$"
# A library writes the same words for every program that uses it.
_OF_PAM = r"^ *(?:pam_\w+\(|\(pam_\w+\) |PAM )"


def of_program(batch: pl.DataFrame, layout: Layout) -> pl.DataFrame:
    """Flags the lines of other programs, and takes the sender from those that may be neither's.

    A line is another's only if its header says so, and it holds nothing of the model's.
    """
    names = batch["program"].unique().drop_nulls()
    others = names.filter(~layout.are_program(names))
    batch = batch.with_columns(pl.col("host").fill_null("-"))
    if others.is_empty() and not batch["program"].has_nulls():
        return batch.with_columns(pl.lit(False).alias(FOREIGN), pl.lit(False).alias(SUSPECT))
    # What gives process ids and no programs is all one program's.
    is_ours = pl.coalesce(~_PROGRAM.is_in(others.implode()), pl.col("pid").is_not_null())
    batch = batch.with_columns((~is_ours).alias(FOREIGN))
    theirs = pl.when(FOREIGN).then(_MESSAGE)
    # Where no program was found, the word that was taken for a host may begin the message.
    untagged = pl.when(FOREIGN, _PROGRAM.is_null()).then(pl.format("{} {}", "host", _MESSAGE))
    tag = rf"\b{layout.tag}\[(?P<pid>[0-9]+)\]"
    is_wrapped = theirs.str.contains(f"{tag}(?:: |$)") | untagged.str.contains(tag)
    # PAM names the service, and its old releases put the module's name after the program's.
    is_its_pam = theirs.str.contains(rf"^ *pam_\w+\({layout.tag}:")
    is_its_pam |= _PROGRAM.str.contains(rf"^{layout.tag}\(pam_\w+\)$")
    is_library = theirs.str.contains(_OF_PAM) | _PROGRAM.str.contains("(pam_", literal=True)
    is_alike = theirs.str.contains(f"^ *(?:{layout.telling})$") & ~is_library
    is_unknown = _PROGRAM.is_null() & (
        untagged.str.contains(layout.telling)
        | untagged.str.contains(rf"^(?:\S+\s+){{0,6}}\W?{layout.tag}\b")
        | _MESSAGE.is_null()
        | (
            (pl.col(STAMP if STAMP in batch else TIME).is_null() | pl.col(CUT) | pl.col(CLIPPED))
            & ~theirs.str.contains(_ASIDE)
        )
    )
    is_suspect = is_wrapped | is_its_pam | is_alike | is_unknown
    batch = batch.with_columns((pl.col(FOREIGN) & is_suspect).fill_null(False).alias(SUSPECT))
    if not batch[SUSPECT].any():
        return batch
    # A wrapper's host and process id are not those of the line in it.
    is_senders = ~pl.col(SUSPECT) | (_PROGRAM.is_not_null() & ~is_wrapped.fill_null(False))
    inner = pl.coalesce(untagged, theirs).str.extract_groups(tag).struct.field("pid")
    return batch.with_columns(
        pl.col(FOREIGN) & ~pl.col(SUSPECT),
        pl.when(is_senders).then("pid").otherwise(inner).alias("pid"),
        pl.when(is_senders).then(pl.col("host", "program")),
    )
