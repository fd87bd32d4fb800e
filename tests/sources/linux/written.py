"""Files of Linux's formats, packed from their C declarations, and reading them back."""

import struct
from ipaddress import ip_address

import polars as pl

from pylucid.sources import formats
from pylucid.sources.files import BLOCK, File
from pylucid.sources.options import Options

X86_64, AARCH64, S390X = (
    "<hxxi32s4s32s256s4xiIi16s20x",
    "<hxxi32s4s32s256s4xqqq16s24x",
    ">hxxi32s4s32s256s4xqqq16s24x",
)


def utmp(kind, pid, terminal, user, host, seconds, address=None, layout=X86_64):
    texts = (
        x if isinstance(x, bytes) else x.encode() for x in (terminal, terminal[-4:], user, host)
    )
    packed = ip_address(address).packed if address else b""
    return struct.pack(layout, kind, pid, *texts, 0, int(seconds), int(seconds % 1 * 1e6), packed)


def kind_of(name, data):
    form = formats.format_of(formats.head_of(data[:BLOCK], name, len(data)))
    return form and form.name


def read(name, content, form=None):
    contents = formats.read(File(name, content), Options(), form)
    return pl.concat(list(contents.frames())), contents
