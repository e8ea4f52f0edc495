"""`plan` and `inspect` on one map."""

import csv
import hashlib
import io
import json
import math
import os
import subprocess
import unittest
from xml.etree import ElementTree

import jsonschema
from harness import (EXAMPLES, ROOT, WITH_GAP, EndToEnd, circle, parts_json, rapid_length, square, tool,
                     washers)


class Plan(EndToEnd):
    def setUp(self) -> None:
        super().setUp()
        self.put("job.json", washers(3))

    def test_default_outputs(self) -> None:
        done = self.plan("job.json")
        self.assertEqual(self.files(), ["job.json", "job.nc", "job.report.json", "job.svg"])
        self.assertIn("160 x 40 mm", done.stdout)
        self.assertIn("the drawing's own order", done.stdout)
        self.assertEqual(done.stderr, "")

    def test_only_the_outputs_asked_for(self) -> None:
        self.plan("job.json", "--gcode", "a.tap", "--report", "{name}.csv", "--out-dir", "new/out")
        self.assertEqual(self.files("new/out"), ["a.tap", "job.csv"])
        self.assertEqual(self.files(), ["job.json", "new"])

    def test_figures_by_arithmetic(self) -> None:
        self.put("one.json", parts_json(("a", [square(30, 40, 10)])))
        self.plan("one.json", "--feed", "1200", "--rapid", "6000", "--pierce-time", "4",
                  "--cost-per-hour", "360", "--cost-per-pierce", "2")
        report = self.json("one.report.json")
        self.assertEqual(report["cuts"][0]["pierce"], [30, 40])
        expected = {"idle_length": 100, "cut_length": 40, "pierces": 1, "machine_seconds": 2 + 1 + 4,
                    "cost": 2.7, "idle_length_as_drawn": 100}
        self.assertEqual({key: report["summary"][key] for key in expected}, expected)

    def test_ends(self) -> None:
        self.put("one.json", parts_json(("a", [square(30, 40, 10)])))
        for options, idle in [(["--end", "open"], 50), (["--start", "-10,45"], 80),
                              (["--end", "60,45", "--start", "0,45"], 60)]:
            with self.subTest(options):
                report = json.loads(self.plan("one.json", "--report", "-", *options).stdout)
                self.assertAlmostEqual(report["summary"]["idle_length"], idle, places=2)

    def test_report_matches_schema_program_and_input(self) -> None:
        schema = json.loads((ROOT / "docs/schemas/report.schema.json").read_text())
        # The schema lets readers accept new keys, but has to describe all of today's.
        for part in (schema, schema["properties"]["summary"], schema["properties"]["cuts"]["items"]):
            part["additionalProperties"] = False
        self.put("gap.json", WITH_GAP)
        for name, options in [("job", ""), ("job", "--tab-width 1 --tab-count 2"), ("gap", ""),
                              ("job", "--kerf 1 --lead-in 3 --chain 50 --avoid-loose")]:
            with self.subTest(options):
                self.plan(f"{name}.json", "--seed", "7", *options.split())
                report, gcode = self.json(f"{name}.report.json"), self.text(f"{name}.nc")
                jsonschema.validate(report, schema)
                self.assertAlmostEqual(report["summary"]["idle_length"], rapid_length(gcode), places=2)
                self.assertEqual(report["summary"]["pierces"], gcode.split().count("M3"))
                self.assertEqual(report["summary"]["pierces"], sum(cut["pierces"] for cut in report["cuts"]))
                self.assertEqual(report["seed"], 7)
                for digest, text in [(report["input"]["sha256"], self.text(f"{name}.json")),
                                     (report["outputs"]["gcode"], gcode)]:
                    self.assertEqual(digest, hashlib.sha256(text.encode()).hexdigest())

    def test_recorded_options_repeat_the_run(self) -> None:
        self.plan("job.json", "-o", "first", "--kerf", "9", "--kerf", "1", "--start", "-5,0", "--avoid-loose",
                  "--no-tab-holes", "--ignore-layer", "a", "--ignore-layer", "b")
        self.cutroute("plan", "job.json", "-o", "again", *self.json("first/job.report.json")["options"])
        self.assertEqual(self.contents("again"), self.contents("first"))

    def test_chaining_reports_what_it_saves(self) -> None:
        options = ["job.json", "--kerf", "1", "--lead-in", "3", "--report", "-"]
        plain = json.loads(self.plan(*options).stdout)["summary"]
        chained = json.loads(self.plan(*options, "--chain", "50").stdout)["summary"]
        self.assertEqual(chained["pierces_saved"], plain["pierces"] - chained["pierces"])
        self.assertAlmostEqual(chained["seconds_saved_by_chaining"],
                               plain["machine_seconds"] - chained["machine_seconds"], delta=0.5)

    def test_csv_has_the_cuts_of_the_json(self) -> None:
        self.plan("job.json", "--report", "r.csv", "--report", "r.json")
        rows = csv.DictReader(io.StringIO(self.text("r.csv")))
        self.assertEqual([(int(r["contour"]), [float(r["pierce_x"]), float(r["pierce_y"])]) for r in rows],
                         [(cut["contour"], cut["pierce"]) for cut in self.json("r.json")["cuts"]])
        self.assertEqual(self.plan("job.json", "--report", "-", "--csv").stdout, self.text("r.csv"))

    def test_standard_input_to_standard_output(self) -> None:
        done = self.plan("-", "--gcode", "-", input=washers(3))
        self.plan("job.json")
        self.assertEqual(done.stdout, self.text("job.nc"))
        self.assertIn("Rapids", done.stderr)
        self.plan("-", input=washers(3))
        self.assertEqual(self.text("stdin.nc"), self.text("job.nc"))

    def test_strict_fails_on_a_warning_but_writes(self) -> None:
        self.put("gap.json", WITH_GAP)
        self.plan("job.json", "--strict")
        self.assertIn("warning: gap.json", self.plan("gap.json", "--strict", status=1).stderr)
        self.assertIn('class="warning"', self.text("gap.svg"))
        quiet = self.plan("gap.json", "--quiet")
        self.assertEqual(quiet.stdout + quiet.stderr, "")

    def test_bad_maps_write_nothing(self) -> None:
        self.put("cut-off.json", washers(3)[:-9])
        self.put("empty.dxf", "")
        for name in ("cut-off.json", "empty.dxf", "absent.dxf"):
            self.assertIn(f"error: {name}", self.plan(name, "-o", "out", status=3).stderr)
        self.assertIn("nosuch", self.plan("job.json", "-o", "out", "--profile", "nosuch", status=3).stderr)
        self.assertEqual(self.files("out"), [])

    def test_same_bytes_in_a_locale_with_decimal_commas(self) -> None:
        subprocess.run([tool("localedef"), "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8"],
                       check=True)
        german = os.environ | {"LOCPATH": str(self.folder), "LC_ALL": "de_DE.UTF-8"}
        self.assertEqual(subprocess.check_output(["locale", "decimal_point"], env=german), b",\n")
        self.put("n.json", parts_json(("n", [[[1.5, 2e-12], [2001.5, 0], [2001.5, 20.25], [1.5, 2e-12]]])))
        for name, env in [("de", german), ("c", os.environ | {"LC_ALL": "C"})]:
            self.plan("n.json", "--kerf", "0.5", "-o", name, "--gcode", "g", "--svg", "s", "--html", "h",
                      "--report", "r.csv", "--report", "r.json", env=env)
        self.assertEqual(self.contents("de"), self.contents("c"))
        self.assertNotRegex(self.text("de/g"), r"[XYIJ]-?[\d.]*[,e]")

    def test_names_that_act_stay_text(self) -> None:
        names = ["cut (2)", "go!", "Ä", "ABORT,x", "=1+1", "<b>", '"&{name}', "</script>"]
        for file, parts in [("wild", names), ("tame", ["a"] * len(names))]:
            self.put(f"{file}.json", parts_json(*((n, [square(20 * i, 5, 9)]) for i, n in enumerate(parts))))
            self.plan(f"{file}.json", "--gcode", "{name}.nc", "--svg", "s.svg", "--report", "{name}.csv",
                      "--report", "{name}.report.json")
            titles = "".join(ElementTree.fromstring(self.text("s.svg")).itertext())
            self.assertEqual([name for name in parts if f"part {name}" not in titles], [])
        self.assertCountEqual([cut["part"] for cut in self.json("wild.report.json")["cuts"]], names)
        self.assertCountEqual([row["part"] for row in csv.DictReader(io.StringIO(self.text("wild.csv")))],
                              [name.replace("=", "'=") for name in names])
        wild, tame = ([line for line in self.text(name).splitlines() if not line.startswith("(")]
                      for name in ("wild.nc", "tame.nc"))
        self.assertEqual(wild, tame)

    def test_file_name_that_is_not_text(self) -> None:
        name = os.fsdecode(b"bl\xe4ch\x1b[2J.json")
        self.put(name, washers(1))
        done = self.plan(name, "--report", "r.json", "--svg", "s.svg", "--junit", "j.xml")
        self.assertNotIn("\x1b", done.stdout)
        self.assertEqual(self.json("r.json")["name"], "bl\ufffdch\ufffd[2J")
        for file in ("s.svg", "j.xml"):
            ElementTree.fromstring(self.text(file))


class Inspect(EndToEnd):
    def test_json(self) -> None:
        self.put("m.json", parts_json(("sheet", [square(0, 0, 500)]),
                                      ("ring", [square(10, 20, 100), circle(60, 70, 40)]),
                                      ("inner", [square(50, 60, 10)])))
        found = json.loads(self.cutroute("inspect", "m.json", "--json").stdout)
        expected = {"contours": 3, "open_paths": 0, "max_depth": 2, "bounds": [10, 20, 110, 120],
                    "sheet": [0, 0, 500, 500], "warnings": []}
        self.assertEqual({key: found[key] for key in expected}, expected)
        self.assertAlmostEqual(found["cut_length"], 440 + 80 * math.pi, places=3)

    def test_gap_is_ringed(self) -> None:
        done = self.cutroute("inspect", "-", "--svg", "-", "--strict", input=WITH_GAP, status=1)
        picture = ElementTree.fromstring(done.stdout)
        self.assertIsNotNone(picture.find(".//*[@class='warning']"))
        self.assertIsNotNone(picture.find(".//*[@class='open-end dot']"))

    def test_says_what_was_read(self) -> None:
        done = self.cutroute("inspect", EXAMPLES / "panels.dxf", "--mark-layer", "mark")
        for fact in ("566 x 266 mm", "sheet of 600 x 300 mm", "4 parts", "36 marks", "Left out", "MARK (36)"):
            self.assertIn(fact, done.stdout)


if __name__ == "__main__":
    unittest.main()
