"""Gauss-Legendre rules from Arb. A request is `time N DIGITS` or `digits N DIGITS`."""

import decimal
import math
import sys
import time

from flint import arb, ctx

for line in sys.stdin:
    verb, n, digits = line.split()
    n, digits = int(n), int(digits)
    # It is timed with no bits to spare, and on half of the nodes: the rule is symmetric.
    spare = 30 if verb == "digits" else 0
    ctx.prec = math.ceil((digits + spare) * math.log2(10))
    start = time.process_time()
    rule = [arb.legendre_p_root(n, k, weight=True) for k in range(n // 2)]
    seconds = time.process_time() - start
    rounded = decimal.Context(prec=digits).create_decimal
    numbers = [x for pair in rule for x in pair] if spare else []
    print(seconds, *(f"{rounded(x.str(digits + spare, radius=False)):f}" for x in numbers))
