#!/usr/bin/env python3
"""Times the least eigenvalue of a dense random polynomial matrix on a box, beside CSDP and SDPA on the export.

A case is R,N,DEGREE,SEED. It fails if the bounds disagree. Everything runs one after another, so keep the machine quiet.
"""
import argparse
import itertools
import random
import shutil
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from speed import ROOT, execute, run_peer, run_product

CASES = {"speed": "3,1,200,1 2,2,24,1", "agreement": " ".join(f"{2 + s % 3},{1 + s % 2},{4 + 2 * (s % 4)},{s}" for s in range(8))}


def member(size: int, n: int, degree: int, seed: int) -> str:
    draw = random.Random(seed)
    powers = [alpha for alpha in itertools.product(range(degree + 1), repeat=n) if sum(alpha) <= degree]
    lines = [f"variables x[1..{n}]", "unknown t"]
    for a, b in itertools.combinations_with_replacement(range(size), 2):
        terms = (f"({draw.uniform(-1, 1) / (1 + sum(alpha)):.6f})*" + "*".join(f"T({k}, x[{j + 1}])" for j, k in enumerate(alpha)) for alpha in powers)
        lines.append(f"let f{a}_{b} = " + " + ".join(terms))
    matrix = "; ".join(", ".join(f"f{min(a, b)}_{max(a, b)}" for b in range(size)) for a in range(size))
    return "\n".join([*lines, "maximize t", "subject to", f"[{matrix}] >> t*I({size}) for -1 <= x <= 1", ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", default=["speed"], help="speed, agreement, or cases such as 3,1,100,7")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        execute([ROOT / "submit.sh", "solve", ROOT / "examples/camel.sos"], 1, Path(scratch))  # Builds, if need be.
        print("| R | n | degree | `seconds` | CSDP ÷ | SDPA ÷ | bounds differ by |\n" + "|---" * 7 + "|")
        for case in (case for group in args.cases for case in CASES.get(group, group).split()):
            size, n, degree, seed = map(int, case.split(","))
            problem = Path(scratch) / f"matrix-{case.replace(',', '-')}.sos"
            problem.write_text(member(size, n, degree, seed))
            own = run_product(problem, 2048, "auto")
            peers = [run_peer(name, problem) for name in ("CSDP", "SDPA") if shutil.which(name.lower())]
            apart = max((abs(run.bound - own.bound) for run in peers), default=0)
            ratios = [f"{run.seconds / own.seconds:.1f}" for run in peers]
            print("|", " | ".join(map(str, [size, n, degree, f"{own.seconds:.1f}", *ratios, f"{apart:.0e}"])), "|", flush=True)
            if apart > 1e-5 * max(1, abs(own.bound)):
                sys.exit(f"{case}: the bounds disagree")


if __name__ == "__main__":
    main()
