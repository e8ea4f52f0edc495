"""The compare command, and what plan promises about methods, effort and chaining."""

import csv
import json
import signal
import subprocess
import time
import unittest
from typing import Any
from xml.etree import ElementTree

from harness import WITH_GAP, EndToEnd, circle, parts_json, square, washers

METHODS = ["hybrid", "hybrid-basic", "genetic", "nearest", "nearest-insertion", "cheapest-insertion", "deluge",
           "ants", "grouping", "spanning-tree"]


class Compare(EndToEnd):
    def compare(self, *args: str) -> str:
        return self.cutroute("compare", "a.json", "--effort", "fast", *args).stdout

    def summary(self, *args: str) -> Any:
        return json.loads(self.cutroute("plan", "a.json", "--report", "-", *args).stdout)["summary"]

    def test_every_method_goes_to_a_lone_disc_and_back(self) -> None:
        self.put("a.json", parts_json(("disc", [circle(30, 40, 10)])))
        rows = list(csv.DictReader(self.compare("--csv").splitlines()))
        self.assertEqual([row["method"] for row in rows], METHODS)
        for row in rows:
            # These two only draw their points at random.
            self.assertAlmostEqual(float(row["mean"]), 80, delta=2 if row["method"] in ("genetic", "deluge") else 0.01)
        self.assertEqual([line.split()[0] for line in self.compare().splitlines()], ["method", *METHODS])
        self.assertEqual(self.files(), ["a.json"])

    def test_runs_are_those_of_plan_with_leads_and_an_open_path(self) -> None:
        self.put("a.json", json.dumps([*json.loads(washers(6, 3)), {"paths": [[[200, 10], [200, 90]]]}]))
        options = ("--kerf", "1", "--lead-in", "3", "--lead-out", "1")
        results = json.loads(self.compare("--json", "--seed", "7", "--seeds", "2", *options))["methods"]
        shortest = min(run["idle_length"] for result in results for run in result["runs"])
        for result in results:
            lengths = [run["idle_length"] for run in result["runs"]]
            self.assertEqual([run["seed"] for run in result["runs"]], [7, 8])
            self.assertEqual((result["best"], result["worst"], result["pierces"]), (min(lengths), max(lengths), 13))
            self.assertAlmostEqual(result["percent_over_best"], 100 * (sum(lengths) / 2 / shortest - 1), delta=0.01)
        planned = self.summary("--algorithm", "deluge", "--effort", "fast", "--seed", "8", *options)
        self.assertAlmostEqual(results[METHODS.index("deluge")]["runs"][1]["idle_length"], planned["idle_length"])

    def test_chosen_methods_and_the_chart(self) -> None:
        self.put("a.json", washers(4))
        table = self.compare("--algorithm", "ants,nearest", "--algorithm", "ants", "--svg", "chart.svg")
        self.assertEqual([line.split()[0] for line in table.splitlines()], ["method", "ants", "nearest"])
        words = set(ElementTree.fromstring(self.text("chart.svg")).itertext())
        self.assertEqual(words & {"a.json", *METHODS}, {"a.json", "ants", "nearest"})

    def test_ctrl_c_shows_the_finished_runs(self) -> None:
        self.put("a.json", WITH_GAP)
        process = self.start("compare", "a.json", "--csv", "--algorithm", "nearest,hybrid", "--generations",
                             "1000000000", stdout=subprocess.PIPE)
        assert process.stderr is not None
        process.stderr.readline()  # The warning about the gap.
        time.sleep(2)
        process.send_signal(signal.SIGINT)
        self.assertEqual([row.split(",")[0] for row in process.communicate()[0].splitlines()], ["method", "nearest"])
        self.assertEqual(process.returncode, 130)

    def test_chaining_is_set_against_the_same_run_without_it(self) -> None:
        self.put("a.json", washers(6, 3))
        for options in [(), ("--profile", "plasma", "--avoid-loose"), ("--pierce-time", "0"),
                        ("--pierce-at", "corners", "--acceleration", "100"), ("--algorithm", "nearest")]:
            with self.subTest(options):
                plain = self.summary(*options)["machine_seconds"]
                chained = self.summary(*options, "--chain", "50")
                self.assertLessEqual(chained["machine_seconds"], plain)
                self.assertAlmostEqual(chained["seconds_saved_by_chaining"], plain - chained["machine_seconds"],
                                       delta=0.002)

    def test_chaining_never_stops_a_crowded_sheet_from_being_cut(self) -> None:
        for gap, leads in [(0, "0"), (0, "4"), (3, "10")]:
            corners = [(i * (40 + gap), j * (40 + gap)) for i in range(5) for j in range(5)]
            tiles = [("tile", [square(x, y, 40), circle(x + 20, y + 20, 6)]) for x, y in corners]
            self.put("a.json", parts_json(("sheet", [square(0, 0, 200 + 4 * gap)]), *tiles))
            for seed in "1234":
                with self.subTest(gap=gap, leads=leads, seed=seed):
                    summary = self.summary("--chain", "250", "--lead-in", leads, "--end", "open", "--seed", seed,
                                           "--effort", "fast")
                    self.assertLessEqual(summary["pierces"], 50 if gap else 45)

    def test_thorough_is_never_worse(self) -> None:
        self.put("a.json", washers(30, 7))
        for seed in "1234":
            starved = ("--seed", seed, "--population", "1", "--generations", "0", "--lead-in", "4", "--avoid-loose")
            self.assertLessEqual(self.summary(*starved, "--effort", "thorough")["idle_length"],
                                 self.summary(*starved)["idle_length"])

    def test_dear_pierces_buy_longer_links(self) -> None:
        # The link of 100 mm takes 10 s, and a pierce 7 s; at these rates its consumables are worth 10 s more.
        self.put("a.json", parts_json(("a", [square(10, 10, 40)]), ("b", [square(150, 10, 40)])))
        options = ("--chain", "200", "--cost-per-hour", "360")
        self.assertEqual(self.summary(*options)["pierces"], 2)
        self.assertEqual(self.summary(*options, "--cost-per-pierce", "1")["pierces"], 1)


if __name__ == "__main__":
    unittest.main()
