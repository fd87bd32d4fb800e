"""The face of the language: `Stream`, its operators, `Var` and `function`."""

from pylucid.streams.constructs import Var, box, fby, here, if_, pby
from pylucid.streams.dimension import TIME, Dimension
from pylucid.streams.functions import function, lift
from pylucid.streams.operands import as_node
from pylucid.streams.sources import stream
from pylucid.streams.wrapper import Operand, Stream

__all__ = [
    "TIME",
    "Dimension",
    "Operand",
    "Stream",
    "Var",
    "as_node",
    "box",
    "fby",
    "function",
    "here",
    "if_",
    "lift",
    "pby",
    "stream",
]
