#!/usr/bin/env python3
"""Solves Cohn-Elkies bounds in dimension 8 to 30 digits, with sosipm and with SDPB, and prints a table.

Both get all cores, one after the other, so keep the machine quiet. SDPB is version 1.0, which reads XML;
install it with `apt-get install sdpb`. It gets the sample points, the scalings and the orthogonal bases that
its own SDPB.m would give it, and the least precision of a few with which it converges.
"""
import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from decimal import Decimal, getcontext
from fractions import Fraction
from math import comb, factorial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
TOLERANCE = "1e-30"
ALPHA = 3  # half the dimension, less one
TWO_PI = "6.2831853071795864769252867665590057683943387987502"
# The density is this times f(0), if f is not positive beyond the radius sqrt(2): the volume of a ball of half that.
VOLUME = (Fraction(TWO_PI) / 2) ** 4 / 24 / 16
getcontext().prec = 500


def laguerre(k: int, alpha: int) -> list[Fraction]:
    return [Fraction((-1) ** i * comb(k + alpha, k - i), factorial(i)) for i in range(k + 1)]


def columns(degree: int, sign: int) -> list[list[Fraction]]:
    """With s = 2 pi |x|^2, L_k(s) exp(-s/2) is its own Fourier transform times (-1)^k."""
    return [[c * sign**k for c in laguerre(k, ALPHA)] for k in range(degree + 1)]


def problem(degree: int) -> str:
    def combination(polynomials: list[list[Fraction]]) -> str:
        return " + ".join(
            f"z{k}*(" + " + ".join(f"({c})*s^{i}" for i, c in enumerate(p)) + ")" for k, p in enumerate(polynomials)
        )

    f, transform = columns(degree, 1), columns(degree, -1)
    return f"""variables s
unknown {", ".join(f"z{k}" for k in range(degree + 1))}
minimize {VOLUME}*({combination([p[:1] for p in f])})
subject to
  {combination([p[:1] for p in transform])} == 1
  {combination(transform)} >= 0 for s >= 0
  {combination(f)} <= 0 for s >= 2*{TWO_PI}
"""


def decimal(value: Fraction) -> Decimal:
    return Decimal(value.numerator) / value.denominator


def shifted(p: list[Fraction], by: Fraction) -> list[Decimal]:
    result, step = [decimal(c) for c in p], decimal(by)
    for start in range(len(result) - 1):
        for i in range(len(result) - 2, start - 1, -1):
            result[i] += step * result[i + 1]
    return result


def tag(name: str, values: list) -> str:
    return "".join(f"<{name}>{value}</{name}>" for value in values)


def polynomials(all_coefficients: list[list[Decimal]]) -> str:
    return tag("polynomial", [tag("coeff", [f"{c:.400e}" for c in p]) for p in all_coefficients])


def xml(degree: int) -> str:
    """SDPB maximises b.(1, y). The equation gives z0, and the other z are y."""
    at_zero = [decimal(p[0]) for p in columns(degree, -1)]

    def eliminated(vector: list[list[Decimal]]) -> list[list[Decimal]]:
        return [vector[0]] + [[p[0] - at_zero[k] * vector[0][0], *p[1:]] for k, p in enumerate(vector) if k]

    # The prefactor is exp(-s/2), and the points are the first zeros of a Laguerre polynomial, roughly.
    pi = decimal(Fraction(TWO_PI)) / 2
    points = [pi**2 * (4 * k - 1) ** 2 / (32 * degree) for k in range(degree + 1)]
    basis = [[decimal(c / 2**i) for i, c in enumerate(laguerre(k, 0))] for k in range(degree // 2 + 1)]
    common = (
        f"<samplePoints>{tag('elt', points)}</samplePoints>"
        f"<sampleScalings>{tag('elt', [(-s / 2).exp() for s in points])}</sampleScalings>"
        f"<bilinearBasis>{polynomials(basis)}</bilinearBasis>"
    )
    blocks = [
        [shifted(p, Fraction(0)) for p in columns(degree, -1)],
        [[-c for c in shifted(p, 2 * Fraction(TWO_PI))] for p in columns(degree, 1)],
    ]
    objective = eliminated([[decimal(-VOLUME * p[0])] for p in columns(degree, 1)])
    matrices = [
        f"<rows>1</rows><cols>1</cols><elements><polynomialVector>{polynomials(eliminated(block))}"
        f"</polynomialVector></elements>{common}"
        for block in blocks
    ]
    return (
        f"<sdp><objective>{tag('elt', [p[0] for p in objective])}</objective>"
        f"<polynomialVectorMatrices>{tag('polynomialVectorMatrix', matrices)}</polynomialVectorMatrices></sdp>"
    )


def timed(command: list, limit: float | None = None) -> tuple[float, str]:
    start = time.perf_counter()
    output = subprocess.run(command, capture_output=True, text=True, timeout=limit).stdout
    return time.perf_counter() - start, output


def ours(degree: int, folder: Path) -> tuple[float, dict]:
    file = folder / f"cohn-elkies-{degree}.sos"
    file.write_text(problem(degree))
    seconds, output = timed([ROOT / "submit.sh", "solve", file, "--json", "--tolerance", TOLERANCE])
    result = json.loads(output)
    if result["status"] != "solved":
        sys.exit(f"degree {degree}: {result['message']}")
    return seconds, result


def theirs(degree: int, folder: Path, precisions: list[int], limit: float | None) -> tuple[float, int, int, Decimal]:
    file = folder / f"cohn-elkies-{degree}.xml"
    file.write_text(xml(degree))
    seconds, bits, iterations, optimum = run_sdpb(file, TOLERANCE, precisions, limit)
    return seconds, bits, iterations, -optimum


def run_sdpb(file: Path, tolerance: str, precisions: list[int], limit: float | None) -> tuple[float, int, int, Decimal]:
    for bits in precisions:
        limits = [f"--{name}Threshold={tolerance}" for name in ("dualityGap", "primalError", "dualError")]
        seconds, output = timed(
            ["sdpb", "-s", file, f"--precision={bits}", f"--maxThreads={CORES}", "--noFinalCheckpoint", *limits],
            limit,
        )
        if "found primal-dual optimal solution" in output:
            optimum = Decimal(re.findall(r"primalObjective\s*=\s*(\S+)", output)[-1])
            return seconds, bits, int(re.findall(r"^\s*(\d+)\s+\d\d:", output, re.M)[-1]), optimum
    sys.exit(f"{file.stem}: SDPB did not converge")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("degrees", nargs="*", type=int, default=[31, 63, 127])
    parser.add_argument("--sdpb-bits", type=int, nargs="+", default=[256, 384, 512, 768, 1024])
    parser.add_argument("--patience", type=float, help="stop SDPB after this many times our time")
    args = parser.parse_args()
    subprocess.run([ROOT / "submit.sh", "--version"], capture_output=True, check=True)
    print("| degree | bound | bits | iterations | process, s | SDPB's bits | iterations | process, s | ratio | apart |")
    print("|---" * 10 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for degree in args.degrees:
            seconds, result = ours(degree, Path(scratch))
            print(
                f"| {degree} | {Decimal(result['boundText']):.30f} | {result['precision']} | {result['iterations']} |"
                f" {seconds:.1f} |",
                end="",
            )
            limit = args.patience and args.patience * seconds
            try:
                peer, bits, iterations, bound = theirs(degree, Path(scratch), args.sdpb_bits, limit)
            except subprocess.TimeoutExpired:
                print(f" | | stopped at {limit:.0f} | over {args.patience:g} | |", flush=True)
                continue
            apart = abs(Decimal(result["boundText"]) - bound)
            print(f" {bits} | {iterations} | {peer:.1f} | {peer / seconds:.1f} | {apart:.0e} |", flush=True)
            if apart > 10 * Decimal(TOLERANCE):
                sys.exit(f"degree {degree}: the bounds disagree")


if __name__ == "__main__":
    main()
