#!/usr/bin/env python3
"""Solves one of SDPB's own files with sosipm and with SDPB 1.0 (`apt-get install sdpb`), one after the other on all cores.

That release reads XML, so it gets the file's prefactors at the sample points of its SDPB.m, bases that are orthonormal
there, and the least precision of a few with which it converges.
"""
import argparse
import json
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

sys.dont_write_bytecode = True
from cohn_elkies import ROOT, TWO_PI, polynomials, run_sdpb, tag, timed


def merged(file: Path) -> dict:
    names = [name for name in file.read_text().split("\0") if name.strip()] if file.suffix == ".nsv" else [file.name]
    program: dict = {}
    for name in names:
        for key, value in json.loads((file.parent / name).read_text()).items():
            program.setdefault(key, []).extend(value)
    return program


def orthonormal(points: list[Decimal], scalings: list[Decimal], count: int) -> list[list[Decimal]]:
    basis: list[tuple[list[Decimal], list[Decimal]]] = []
    for degree in range(count):
        coefficients, values = [Decimal(k == degree) for k in range(degree + 1)], [x**degree for x in points]
        for lower, at_points in basis:
            share = sum(w * a * b for w, a, b in zip(scalings, values, at_points))
            values = [a - share * b for a, b in zip(values, at_points)]
            coefficients = [c - share * (lower[k] if k < len(lower) else 0) for k, c in enumerate(coefficients)]
        norm = sum(w * a * a for w, a in zip(scalings, values)).sqrt()
        basis.append(([c / norm for c in coefficients], [a / norm for a in values]))
    return [coefficients for coefficients, _ in basis]


def xml(program: dict) -> str:
    normal = [Decimal(n) for n in program.get("normalization", [1] + [0] * (len(program["objective"]) - 1))]
    pivot = max(range(len(normal)), key=lambda k: abs(normal[k]))

    def eliminated(vector: list[list[str]], length: int) -> list[list[Decimal]]:
        padded = [[Decimal(c) for c in p] + [Decimal(0)] * (length - len(p)) for p in vector]
        first = [c / normal[pivot] for c in padded[pivot]]
        return [first] + [[c - normal[k] * f for c, f in zip(p, first)] for k, p in enumerate(padded) if k != pivot]

    matrices = []
    for block in program["PositiveMatrixWithPrefactorArray"]:
        rows, factor = block["polynomials"], block.get("prefactor", block.get("DampedRational"))
        count = max(len(p) for row in rows for vector in row for p in vector)
        base = Decimal(factor["base"])
        points = [(Decimal(TWO_PI) / 2 * (4 * k - 1)) ** 2 / (-64 * base.ln() * count) for k in range(count)]
        scalings = [Decimal(factor["constant"]) * base**x for x in points]
        for pole in factor["poles"]:
            scalings = [w / (x - Decimal(pole)) for w, x in zip(scalings, points)]
        elements = tag("polynomialVector", [polynomials(eliminated(vector, count)) for row in rows for vector in row])
        matrices.append(
            f"<rows>{len(rows)}</rows><cols>{len(rows)}</cols><elements>{elements}</elements>"
            f"<samplePoints>{tag('elt', points)}</samplePoints><sampleScalings>{tag('elt', scalings)}</sampleScalings>"
            f"<bilinearBasis>{polynomials(orthonormal(points, scalings, (count + 1) // 2))}</bilinearBasis>"
        )
    objective = tag("elt", [p[0] for p in eliminated([[c] for c in program["objective"]], 1)])
    blocks = tag("polynomialVectorMatrix", matrices)
    return f"<sdp><objective>{objective}</objective><polynomialVectorMatrices>{blocks}</polynomialVectorMatrices></sdp>"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file", type=Path, help="a .json or .nsv file whose blocks have prefactors")
    parser.add_argument("--tolerance", default="1e-24")
    parser.add_argument("--precisions", type=int, nargs="+", default=[320, 448, 664], help="for SDPB, in bits")
    args = parser.parse_args()
    timed([ROOT / "submit.sh", "solve", ROOT / "examples/camel.sos"])  # Builds, if need be.
    seconds, output = timed([ROOT / "submit.sh", "solve", args.file, "--json", "--tolerance", args.tolerance])
    result = json.loads(output)
    print(f"sosipm: {result['status']}, {result.get('boundText')}, {result['iterations']} iterations, {result['precision']} bits, {seconds:.1f} s", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "program.xml"
        file.write_text(xml(merged(args.file)))
        seconds, bits, iterations, optimum = run_sdpb(file, args.tolerance, args.precisions, None)
    print(f"SDPB: {optimum:.25f}, {iterations} iterations, {bits} bits, {seconds:.1f} s")


if __name__ == "__main__":
    main()
