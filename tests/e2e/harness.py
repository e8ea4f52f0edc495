"""What the end-to-end tests share: a scratch folder, small maps, and a way to run the executable."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "data" / "examples"
CUTROUTE = Path(os.environ.get("CUTROUTE", ROOT / "build" / "cutroute")).resolve()

# A search that goes on until it is stopped.
ENDLESS = ("--effort", "thorough", "--generations", "1000000", "--attempts", "10000")

Outline = list[list[float]]


def square(x: float, y: float, side: float) -> Outline:
    return [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]


def circle(x: float, y: float, radius: float) -> Outline:
    return [[x + radius, y, 1], [x - radius, y, 1], [x + radius, y]]


def parts_json(*parts: tuple[str, list[Outline]]) -> str:
    return json.dumps([{"partid": name, "paths": paths} for name, paths in parts])


def washers(count: int, columns: int = 20) -> str:
    """Squares of 40 mm on a 60 mm grid, each with a hole of 20 mm."""
    corners = [(10 + 60 * (i % columns), 10 + 60 * (i // columns)) for i in range(count)]
    return parts_json(*(("washer", [square(x, y, 40), circle(x + 20, y + 20, 10)]) for x, y in corners))


# A part, and an outline whose ends are 1 mm apart: too far to be joined, so there is a warning.
WITH_GAP = parts_json(("whole", [square(10, 10, 40)]), ("broken", [square(100, 10, 40)[:-1] + [[100, 11]]]))


def rapid_length(gcode: str) -> float:
    """The XY length of a program's G0 moves, from 0,0."""
    here, total = 0j, 0.0
    for motion, x, y in re.findall(r"^G0?([0-3]) X(\S+) Y(\S+)", gcode, re.MULTILINE):
        there = complex(float(x), float(y))
        total += abs(there - here) if motion == "0" else 0
        here = there
    return total


def tool(*names: str) -> str:
    """The first of these programs that is installed. Without any, the test is skipped, or in CI fails."""
    for name in names:
        if path := shutil.which(name):
            return path
    lack = AssertionError if os.environ.get("CUTROUTE_REQUIRE_TOOLS") else unittest.SkipTest
    raise lack(f"{names[0]} is not installed")


class EndToEnd(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def put(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def text(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def json(self, name: str) -> Any:
        return json.loads(self.text(name))

    def files(self, name: str = ".") -> list[str]:
        return sorted(path.name for path in (self.folder / name).iterdir())

    def contents(self, name: str) -> dict[str, str]:
        return {file: self.text(f"{name}/{file}") for file in self.files(name)}

    def cutroute(self, *args: str | Path, status: int = 0, **run: Any) -> "subprocess.CompletedProcess[str]":
        streams: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        done = subprocess.run([CUTROUTE, *args], cwd=self.folder, encoding="utf-8", timeout=300,
                              **(streams | run))
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def plan(self, *args: str | Path, status: int = 0, **run: Any) -> "subprocess.CompletedProcess[str]":
        return self.cutroute("plan", "--effort", "fast", *args, status=status, **run)

    def start(self, *args: str | Path, **popen: Any) -> "subprocess.Popen[str]":
        streams: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
        process = subprocess.Popen([CUTROUTE, *args], cwd=self.folder, encoding="utf-8", **(streams | popen))
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process
