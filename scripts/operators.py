#!/usr/bin/env python3
"""Measures what each operator of the hybrid contributes, by building the program without it."""

import argparse
import statistics
import subprocess
import tempfile
from pathlib import Path

import benchmark

OPERATORS = ["crossover", "mutation", "diversity", "inversion", "layered-path", "adaptation", "greedy-seed"]


def build_without(operator: str) -> Path:
    folder = benchmark.PROJECT / "build-operators"
    subprocess.run(["cmake", "-S", benchmark.PROJECT, "-B", folder, "-DCUTROUTE_TESTS=OFF", "-DCMAKE_UNITY_BUILD=ON",
                    f"-DCUTROUTE_WITHOUT={operator}"], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["cmake", "--build", folder, "--target", "cutroute", "--parallel", "2"], check=True,
                   stdout=subprocess.DEVNULL)
    return folder / "cutroute"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="of DXF or JSON maps; without it they are generated")
    parser.add_argument("--only", default="*", help="names of maps, as comma-separated globs")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--plan", default="", help="more options for `cutroute plan`, in one argument")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        sheets = (benchmark.maps_in(args.folder, args.only) if args.folder
                  else benchmark.generated_sheets(Path(scratch), [60, 100, 150, 200]))
        print("left out       normal: longer  CPU s   fast: longer  CPU s")
        complete: dict[str, list[benchmark.Run]] = {}
        for operator in ["", *OPERATORS]:
            binary = build_without(operator)
            line = f"{operator or 'nothing':<14}"
            for effort in ("normal", "fast"):
                runs = [benchmark.plan(binary, sheet, ["--seed", str(seed + 1), "--effort", effort,
                                                       *args.plan.split()])
                        for sheet in sheets for seed in range(args.seeds)]
                pairs = zip(runs, complete.setdefault(effort, runs))
                longer = statistics.mean(100 * (run.length / full.length - 1) for run, full in pairs)
                line += f" {longer:+13.3f}% {statistics.mean(run.cpu_seconds for run in runs):6.3f}"
            print(line, flush=True)


if __name__ == "__main__":
    main()
