#!/usr/bin/env python3
"""Repeats the experiments of the papers behind the published methods, on generated layouts.

Prints the tables of docs/algorithms.md.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import benchmark
import layouts


@dataclass
class Outcome:
    lengths: list[float]
    seconds: float

    @property
    def mean(self) -> float:
        return statistics.mean(self.lengths)


@dataclass
class Laboratory:
    binary: Path
    folder: Path
    seeds: int

    def run(self, parts: list[layouts.Part], method: str, *options: str) -> Outcome:
        sheet = layouts.save(parts, self.folder / "sheet.json")
        done = subprocess.run([self.binary, "compare", sheet, "--json", "--quiet", "--algorithm", method,
                               "--seeds", str(self.seeds), *options], check=True, stdout=subprocess.PIPE)
        result = json.loads(done.stdout)["methods"][0]
        return Outcome([run["idle_length"] for run in result["runs"]], result["seconds"])


def print_table(header: list[str], rows: list[list[str]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |")
    print(flush=True)


def periodic_layouts(lab: Laboratory) -> None:
    fixed = ("--points", "fixed")
    entrants = {
        "hybrid-basic": ("hybrid-basic",),
        "genetic": ("genetic",),
        "nearest, fixed": ("nearest", *fixed),
        "nearest, best point": ("nearest",),
        "cheapest-insertion, fixed": ("cheapest-insertion", *fixed),
        "cheapest-insertion, best point": ("cheapest-insertion",),
        "hybrid": ("hybrid",),
    }
    sizes = [5, 10, 25, 50, 75, 100]
    means = {name: [lab.run(layouts.periodic(size), *words).mean for size in sizes]
             for name, words in entrants.items()}
    rows = []
    for name, lengths in means.items():
        gain = statistics.mean(100 * (1 - basic / own) for basic, own in zip(means["hybrid-basic"], lengths))
        rows.append([name, *(f"{length:,.0f}" for length in lengths), f"{gain:.1f}%"])
    print_table(["Contours", *map(str, sizes), "hybrid-basic is shorter by"], rows)


def deluge_modes(lab: Laboratory) -> None:
    sheet = layouts.mixed(224, 6000, 1500, seed=1, holes=False)
    outcomes = {mode: lab.run(sheet, "deluge", "--deluge", mode) for mode in ("single", "independent", "islands")}
    outcomes["islands, piercing anywhere"] = lab.run(sheet, "deluge", "--points", "anywhere")
    outcomes["hybrid"] = lab.run(sheet, "hybrid")
    print_table(["Run as", "Best", "Mean", "Worst", "Standard deviation", "Seconds"],
                [[name, *(f"{value:,.0f}" for value in (min(o.lengths), o.mean, max(o.lengths),
                                                        statistics.pstdev(o.lengths))), f"{o.seconds:.2f}"]
                 for name, o in outcomes.items()])


def grouping(lab: Laboratory) -> None:
    rows = []
    for parts in (4, 10, 100, 1000):
        sheets = [layouts.mixed_to_scale(parts, seed) for seed in range(5)]
        row = [str(parts)]
        for method in ("grouping", "spanning-tree"):
            outcomes = [lab.run(sheet, method) for sheet in sheets]
            row += [f"{statistics.mean(o.mean for o in outcomes):,.0f}",
                    f"{1000 * statistics.mean(o.seconds for o in outcomes):.1f}"]
        rows.append(row)
    print_table(["Parts", "grouping, mm", "ms", "spanning-tree, mm", "ms"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--binary", type=Path, default=benchmark.PROJECT / "build/cutroute")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for experiment in (periodic_layouts, deluge_modes, grouping):
            experiment(Laboratory(args.binary, Path(scratch), args.seeds))


if __name__ == "__main__":
    main()
