"""The exact orders of a Runge-Kutta pair, from nodepy.

A request is the rows of A and then the two rows of weights, with `;` between rows.
"""

import sys
import time

import numpy
from nodepy.runge_kutta_method import ExplicitRungeKuttaMethod
from sympy import Rational
from sympy.core.cache import clear_cache

for line in sys.stdin:
    *a, b, embedded = [[Rational(x) for x in row.split()] for row in line.split(";")]
    methods = [ExplicitRungeKuttaMethod(numpy.array(a), numpy.array(row)) for row in (b, embedded)]
    # Otherwise each round would remember the last.
    clear_cache()
    start = time.process_time()
    orders = [method.order(mode="exact") for method in methods]
    print(time.process_time() - start, *orders)
