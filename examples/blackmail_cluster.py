"""The blackmail case at full size: 16,384 bytes, and so more than 256 ** 16,384 states.

It needs the symbolic engine, and most of a minute. The model is in cluster.py.
"""

from cluster import Blackmail

blackmail = Blackmail(16_384)
case, claims = blackmail.case, [blackmail.framed, blackmail.unused]
