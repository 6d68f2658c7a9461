#!/usr/bin/env python3
"""Times sparse problems beside SDPA on their export, and chains at two lengths. It prints Markdown tables.

The grids are PGLib-OPF's cases in POEMA's JSON, which are not part of this project: name their folder with --grids.
Everything runs one after another on all cores, so keep the machine quiet.
"""
import argparse
import json
import shutil
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from speed import ROOT, execute, run_peer

ROSENBROCK = "1 + sum(100*(x[i] - x[i-1]^2)^2 + (1 - x[i])^2, i in 2..n)"
TRIDIAGONAL = "sum(((3 - 2*x[i])*x[i] + 1 - sum((3 + j - i)/2*x[j], j in i-1..i+1, j != i, j >= 1, j <= n))^2, i in 1..n)"
BANDED = "sum((2*x[i] + 5*x[i]^3 + 1 - sum(x[j] + x[j]^2, j in max(1, i-5)..min(n, i+1), j != i))^2, i in 1..n)"
WOOD = (
    "1 + sum(100*(x[2*k] - x[2*k-1]^2)^2 + (1 - x[2*k-1])^2 + 90*(x[2*k+2] - x[2*k+1]^2)^2 + (1 - x[2*k+1])^2"
    " + 10*(x[2*k] + x[2*k+2] - 2)^2 + (x[2*k] - x[2*k+2])^2/10, k in 1..n/2-1)"
)
BALLS = "\nsubject to\neach k in 1..n/20: dot(x[20*k-19..20*k], x[20*k-19..20*k]) <= 1"
CHAINS = {"Rosenbrock": ROSENBROCK, "Broyden tridiagonal": TRIDIAGONAL, "chained Wood": WOOD}

# Each with its sizes, and the one at which SDPA runs too.
TIMED = {
    "Broyden banded": (BANDED, (100, 500), 100),
    "Rosenbrock on balls": (ROSENBROCK + BALLS, (100, 1000), 1000),
    "Broyden tridiagonal on balls": (TRIDIAGONAL + BALLS, (100, 1000), 1000),
}
GAP = ["--order", "auto", "--gap", "0.001"]


def row(*cells) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def written(folder: Path, name: str, objective: str, n: int) -> Path:
    problem = folder / f"{name.replace(' ', '-')}-{n}.sos"
    problem.write_text(f"let n = {n}\nvariables x[1..n]\nminimize {objective}\n")
    return problem


def solve(problem: Path, options: list[str]) -> tuple[dict, float]:
    command = [ROOT / "submit.sh", "--driver-memory", "4g", "solve", problem, "--json", "--engine", "local", *options]
    run = execute(command, 1, problem.parent)
    result = json.loads(run.output)
    if result["status"] != "solved" or not result["proved"]:
        sys.exit(f"{problem.stem} is not proved: {result['message']}")
    return result, run.peak_mb


def timed(name: str, problem: Path, options: list[str], with_peer: bool) -> None:
    result, _ = solve(problem, options)
    peer = ""
    if with_peer and shutil.which("sdpa"):
        execute([ROOT / "submit.sh", "export", problem, "--sdpa", problem.with_suffix(".dat-s"), *options], 1, problem.parent)
        run = run_peer("SDPA", problem)
        off = abs(run.bound - result["bound"]) / max(1, abs(result["bound"]))
        peer = f"{run.seconds / result['seconds']:.1f}" + (f", its bound off by {off:.0e}" if off > 1e-5 else "")
    gap = "tight" if result["tight"] else f"{result['bestFeasible']['gap'] / abs(result['bound']):.3%}"
    row(name, f"{result['bound']:.8g}", gap, result["sparsity"]["used"], f"{result['seconds']:.1f}", peer)


def peers(folder: Path, grids: Path | None) -> None:
    row("problem", "bound", "gap", "pattern", "`seconds`", "SDPA ÷ `seconds`")
    row(*["---"] * 6)
    for name, (objective, sizes, compared) in TIMED.items():
        for n in sizes:
            timed(f"{name}, {n:,}", written(folder, name, objective, n), [], n == compared)
    for buses in (30, 118, 300) if grids else ():
        timed(f"PGLib case{buses}", Path(shutil.copy(grids / f"pglib_opf_case{buses}_ieee.json", folder)), GAP, buses == 118)


def growth(folder: Path) -> None:
    row("chain", "`seconds` at 1,000", "at 10,000", "ratio", "ratio of resident memory")
    row(*["---"] * 5)
    for name, objective in CHAINS.items():
        (short, little), (long, much) = (solve(written(folder, name, objective, n), []) for n in (1000, 10000))
        row(name, f"{short['seconds']:.1f}", f"{long['seconds']:.1f}", f"{long['seconds'] / short['seconds']:.1f}", f"{much / little:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tables", nargs="*", default=["growth", "peers"], help="growth, peers")
    parser.add_argument("--grids", type=Path, help="a folder with pglib_opf_case30_ieee.json and the like")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        execute([ROOT / "submit.sh", "solve", ROOT / "examples/camel.sos"], 1, Path(scratch))  # Builds, if need be.
        if "growth" in args.tables:
            growth(Path(scratch))
        if "peers" in args.tables:
            peers(Path(scratch), args.grids)


if __name__ == "__main__":
    main()
