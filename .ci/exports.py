"""The body of .ci/exports. Its one argument is the command."""

import json
import math
import pathlib
import runpy
import struct
import subprocess
import sys
import tempfile

DERIVANT = pathlib.Path(sys.argv[1]).resolve()

# Between them: rows, matrices, long rows, subnormal and infinite numbers, and each kind of method.
CASES = [
    ("gauss_kronrod(7)", []),
    ("gauss_legendre(500)", []),
    ("gauss_laguerre(200)", []),
    ("gauss_hermite(70)", ["--precision", "f32"]),
    ("gauss_laguerre(200)", ["--hex"]),
    ("gauss_lobatto(9)", ["--precision", "f32", "--hex"]),
    ("gauss_jacobi(9, 1/3, -1/2)", ["--precision", "double-double"]),
    ("hermite(5)", []),
    ("romberg(3)", []),
    ("adams_bashforth(9)", ["--common-denominator"]),
    ("dormand_prince_5", ["--common-denominator"]),
    ("radau_iia(5)", []),
    ("gap_chebyshev(1/2, 0.9)", []),
]

# Decimals are rounded again by each compiler, so these need only compile.
DECIMAL_CASES = [("gauss_hermite(400)", ["--digits", digits]) for digits in ("10", "30", "200")]


def run(*command, folder=None):
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def bits(number):
    return struct.unpack(">q", struct.pack(">d", number))[0]


def flat(value):
    return [x for item in value for x in flat(item)] if isinstance(value, list) else [value]


def export(folder, request, flags):
    for language, name in ("rust", "t.rs"), ("c", "t.h"), ("fortran", "t.f90"), ("python", "t.py"):
        run(DERIVANT, "table", request, *flags, "--format", language, "--prefix", "t",
            "--output", folder / name)


def expected(request, flags):
    """The rank and the numbers of each real property."""
    flags = [flag for flag in flags if flag not in ("--hex", "--common-denominator")]
    table = json.loads(run(DERIVANT, "table", request, *flags, "--hex", "--format", "json"))
    is_real = lambda x: isinstance(x, str) and x.lstrip("-").startswith(("0x", "inf"))
    rank = lambda value: 1 + rank(value[0]) if isinstance(value, list) else 0
    return {key: (rank(value), [float.fromhex(x) for x in flat(value)])
            for key, value in table.items() if flat(value) and all(map(is_real, flat(value)))}


def in_rust(folder, properties):
    forms = ["[T_{}]", "T_{}", "T_{}.concat()"]
    loops = "".join(
        f'for x in {forms[rank].format(key.upper())} {{ println!("{{}}", f64::from(x).to_bits() as i64); }}'
        for key, (rank, _) in properties.items())
    (folder / "main.rs").write_text(f'include!("t.rs"); fn main() {{ {loops} }}')
    run("rustc", "--edition=2024", "-Dwarnings", "-Adead_code", "main.rs", "-o", "main", folder=folder)
    return run(folder / "main").split()


def in_c(folder, properties):
    forms = ["show(t_{0});", "EACH(i, t_{0}) show(t_{0}[i]);",
             "EACH(i, t_{0}) EACH(j, t_{0}[i]) show(t_{0}[i][j]);"]
    loops = "\n".join(forms[rank].format(key) for key, (rank, _) in properties.items())
    (folder / "main.c").write_text(f"""
#include "t.h"
#include <stdio.h>
#include <string.h>
#define EACH(i, row) for (size_t i = 0; i < sizeof row / sizeof *row; i++)
void show(double x) {{ long long n; memcpy(&n, &x, sizeof n); printf("%lld\\n", n); }}
int main(void) {{\n{loops}\n}}
""")
    run("gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "main.c", "-o", "main", folder=folder)
    return run(folder / "main").split()


def in_fortran(folder, properties):
    forms = ["[t_{}]", "t_{}", "transpose(t_{})"]
    lines = "\n".join(f"print '(i0)', transfer(real({forms[rank].format(key)}, real64), [0_int64])"
                      for key, (rank, _) in properties.items())
    (folder / "main.f90").write_text(f"use t\nuse iso_fortran_env\n{lines}\nend\n")
    run("gfortran", "-std=f2008", "-pedantic", "-Wall", "-Werror", "t.f90", "main.f90", "-o", "main",
        folder=folder)
    return run(folder / "main").split()


def in_python(folder, properties):
    names = runpy.run_path(str(folder / "t.py"))
    return [bits(x) for key in properties for x in flat(names[f"t_{key}"])]


def main():
    compared = 0
    for request, flags in CASES + DECIMAL_CASES:
        properties = {} if "--digits" in flags else expected(request, flags)
        truth = [x for _, numbers in properties.values() for x in numbers]
        assert truth or "--digits" in flags, request
        with tempfile.TemporaryDirectory() as folder:
            export(pathlib.Path(folder), request, flags)
            for load in in_rust, in_c, in_fortran, in_python:
                found = list(map(int, load(pathlib.Path(folder), properties)))
                # Fortran has its largest number for infinity.
                wrong = [x for x, y in zip(truth, found, strict=True)
                         if bits(x) != y and not (load is in_fortran and math.isinf(x))]
                if wrong:
                    sys.exit(f"{request} {flags} {load.__name__}: other bits for {wrong[:3]}")
                compared += len(found)
    print(f"{compared} exported numbers have the same bits")


main()
