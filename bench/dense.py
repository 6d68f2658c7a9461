#!/usr/bin/env python3
"""Times the default options on dense problems in many variables, on several sets, and prints a Markdown table.

A case is SET,N,D or a problem file and, after a comma, who else runs it: f for --hessian rebuild, i for
--hessian implicit, c for CSDP, s for SDPA, r for the program given by --reference. Everything runs one after another,
so keep the machine quiet.
"""
import argparse
import json
import re
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
import family
from speed import ROOT, execute, median_run, run_peer, run_product
from speed_records import Run

CASES = {
    "quick": "ball,12,2,fcs sphere,12,2,fcs binary,14,2,c ellipsoid,13,2,f simplex,13,2,f shifted,14,2,f box,16,2,f"
    " ball,24,2,r sphere,24,2",
    "large": "ball,24,2,f ball,32,2,r ball,40,2,r box,24,2,f",
}
POLICIES = {"f": "rebuild", "i": "implicit"}
PEERS = {"c": "CSDP", "s": "SDPA"}


def run_reference(command: str, where: str, n: str, d: str, folder: Path) -> Run:
    run = execute([*shlex.split(command), n, d, "1", where], 1, folder)
    run.bound, run.seconds = map(float, re.search(r"bound (\S+), .* (\S+) s$", run.output, re.MULTILINE).groups())
    return run


def measure(case: str, heap_mb: int, reference: str, folder: Path) -> None:
    where, *rest = case.split(",")
    if where in family.SETS:
        n, d, *rest = rest
        name, text = f"{where} ({n}, {d})", family.member(int(n), int(d), 1, where)
    else:
        name, text = Path(where).stem, Path(where).read_text()
    others = "".join(rest)
    problem = folder / (re.sub(r"\W", "", name) + ".sos")
    problem.write_text(text)
    own = median_run(lambda: run_product(problem, heap_mb, "auto"))
    rivals = {}
    for letter, policy in POLICIES.items():
        if letter in others:
            rivals[letter] = median_run(lambda: run_product(problem, heap_mb, policy))
    for letter, peer in PEERS.items():
        if letter in others and shutil.which(peer.lower()):
            rivals[letter] = median_run(lambda: run_peer(peer, problem))
    if "r" in others and reference and where in family.SETS:
        rivals["r"] = run_reference(reference, where, n, d, folder)
    result = json.loads(own.output)
    ratios = [f"{rivals[letter].seconds / own.seconds:.1f}" if letter in rivals else "" for letter in "ficsr"]
    verdict = ("proved" if result["proved"] else "not proved") + (", tight" if result["tight"] else "")
    cells = [name, f"{result['U']:,}", verdict, own.iterations, result["updates"]["rebuilds"]]
    print("|", " | ".join(map(str, [*cells, f"{own.seconds:.1f}", f"{own.share('setup'):.0%}", *ratios])), "|", flush=True)
    if any(abs(run.bound - own.bound) > 1e-5 * max(1, abs(own.bound)) for run in rivals.values()):
        sys.exit(f"{case}: the bounds disagree")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", default=["quick"], help="quick, large, or cases such as ball,20,2,f")
    parser.add_argument("--heap", type=int, default=3072, help="sosipm's heap in MiB")
    parser.add_argument("--reference", default="", help="a command that takes N D SEED SET and prints 'bound B, ... T s'")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        execute([ROOT / "submit.sh", "solve", ROOT / "examples/camel.sos"], 1, Path(scratch))  # Builds, if need be.
        print("| problem | U | result | iterations | factored | `seconds` | set-up | rebuild ÷ | implicit ÷ | CSDP ÷ | SDPA ÷ | reference ÷ |")
        print("|---" * 12 + "|")
        for case in (case for group in args.cases for case in CASES.get(group, group).split()):
            measure(case, args.heap, args.reference, Path(scratch))


if __name__ == "__main__":
    main()
