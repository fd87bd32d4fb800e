"""Which sessions are, or may be, of the user and address that a question names."""

import polars as pl

from pylucid.examination.asking.questions import Question
from pylucid.examination.joining import account, numeric
from pylucid.examination.logs.logins import JOBS

_LOCAL_SERVICES = (
    r"(?i)^(?:su|sudo|pkexec|runuser|crond?|atd|login|systemd|[a-z]*dm(?:-.*)?"
    r"|interactive|unlock|cached.*|service|batch|system)$"
)
_LOCAL_TERMINALS = r"^(?:/dev/)?(?:tty|console|hvc|seat|:[0-9])"
_TRUE = pl.lit(True)


def fits(sessions: pl.DataFrame, question: Question) -> pl.DataFrame:
    """Those that may be, with `is_sure` for those that are."""
    may_be_user, is_user = _of_user(sessions, question.user)
    may_be_there, is_there = _from_address(question.address)
    # A job of cron's is nobody's login. The system's own accounts count if asked for by name.
    is_job = pl.col("service").is_in(JOBS).fill_null(False)
    counts = ~pl.col("is_routine") | (~is_job & (question.user is not None))
    is_sure = (is_user & is_there).fill_null(False) & ~pl.col("is_disputed")
    return sessions.filter(counts & may_be_user & may_be_there).with_columns(is_sure=is_sure)


def _of_user(sessions: pl.DataFrame, user: str | None) -> tuple[pl.Expr, pl.Expr]:
    if user is None:
        return _TRUE, _TRUE
    named, asked = pl.col("user"), pl.lit(user)
    may_be = pl.col("users").list.eval(account(pl.element()) == account(asked)).list.any()
    if user in sessions["user"]:  # Then another spelling may be another account.
        return may_be | named.is_null(), named == user
    has_domain = asked.str.contains(r"[\\@]")
    is_same = named.str.to_lowercase() == user.lower()
    return may_be | named.is_null(), is_same | (~has_domain & (account(named) == account(asked)))


def _from_address(address: str | None) -> tuple[pl.Expr, pl.Expr]:
    """A name may stand for any address, and a remote session may lack one."""
    if address is None:
        return _TRUE, _TRUE
    each, asked = pl.element(), pl.lit(address)
    is_same = (numeric(each) == numeric(asked)) | (each.str.to_lowercase() == address.lower())
    is_there = pl.col("addresses").list.eval(is_same.fill_null(False)).list.any()
    has_number = pl.col("addresses").list.eval(numeric(each).is_not_null()).list.any()
    is_local = pl.any_horizontal(
        pl.col("service").str.contains(_LOCAL_SERVICES).fill_null(False)
        & pl.col("address").is_null(),
        pl.col("terminal").str.contains(_LOCAL_TERMINALS).fill_null(False),
    )
    return is_there | (~is_local & (~has_number | numeric(asked).is_null())), is_there
