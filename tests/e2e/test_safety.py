"""No file is lost or left half-written, whatever happens to the run."""

import os
import pty
import resource
import shutil
import signal
import subprocess
import time
import unittest

from harness import CUTROUTE, ENDLESS, EndToEnd, washers


class Safety(EndToEnd):
    def setUp(self) -> None:
        super().setUp()
        self.put("job.json", washers(3))
        self.put("out/job.nc", "earlier")

    def test_no_output_replaces_an_input(self) -> None:
        source = self.put("map", washers(3))
        (self.folder / "soft").symlink_to(source)
        os.link(source, self.folder / "hard")
        for name in ("map", "./out/../map", "soft", "hard"):
            self.assertIn("replace this input", self.plan("map", "--gcode", name, status=2).stderr)
        self.cutroute("inspect", "map", "--svg", "map", status=2)
        with source.open() as stream:
            self.plan("-", "--gcode", "map", stdin=stream, status=2)
        self.assertEqual(self.text("map"), washers(3))

        self.put("table.json", self.cutroute("profile").stdout)
        self.plan("job.json", "--profile", "table.json", "--report", "table.json", status=2)
        self.plan("job.json")
        self.plan("job.json", "--baseline", "job.report.json", status=2)
        self.cutroute("merge", ".", "--summary", "job.report.json", status=2)

    def test_full_disk_keeps_every_earlier_file(self) -> None:
        def room_for_the_program_only() -> None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        self.plan("job.json", "--gcode", "fits.nc", preexec_fn=room_for_the_program_only)
        done = self.plan("job.json", "-o", "out", preexec_fn=room_for_the_program_only, status=4)
        self.assertIn("out/job.svg", done.stderr)
        self.plan("job.json", "--gcode", "out/job.nc", "--svg", "/dev/full", status=4)
        self.assertEqual(self.contents("out"), {"job.nc": "earlier"})

    def test_kill_while_writing_keeps_the_earlier_file(self) -> None:
        os.mkfifo(self.folder / "unread")
        process = self.start("plan", "job.json", "--gcode", "out/job.nc", "--svg", "unread")
        while len(self.files("out")) == 1 and process.poll() is None:
            time.sleep(0.01)
        process.kill()
        self.assertEqual(process.wait(), -signal.SIGKILL)
        self.assertEqual(self.text("out/job.nc"), "earlier")

    def test_unwritable_folder_and_file(self) -> None:
        # Root may write anywhere, so root's run is made as nobody, with a copy that nobody can reach.
        user = 65534 if os.geteuid() == 0 else None
        copy = shutil.copy(CUTROUTE, self.folder)
        self.folder.chmod(0o755)
        for folder_mode, file_mode in [(0o555, 0o666), (0o777, 0o444)]:
            (self.folder / "out").chmod(folder_mode)
            (self.folder / "out/job.nc").chmod(file_mode)
            done = self.plan("job.json", "-o", "out", executable=copy, user=user, status=4)
            self.assertIn("Permission denied", done.stderr)
            self.assertEqual(self.contents("out"), {"job.nc": "earlier"})

    def test_impossible_places(self) -> None:
        for options in (["--gcode", "absent/a.nc"], ["--gcode", "out"], ["-o", "job.json/out"],
                        ["--junit", "absent/a.xml"]):
            self.plan("job.json", *ENDLESS, *options, status=4)

    def test_links_pipes_and_devices_are_written_through(self) -> None:
        expected = self.plan("job.json", "--gcode", "-").stdout
        (self.folder / "out/job.nc").chmod(0o640)
        for link, target in [("link", "out/job.nc"), ("dangling", "out/new.nc")]:
            (self.folder / link).symlink_to(target)
            self.plan("job.json", "--gcode", link)
            self.assertTrue((self.folder / link).is_symlink())
            self.assertEqual(self.text(target), expected)
        self.assertEqual((self.folder / "out/job.nc").stat().st_mode & 0o777, 0o640)

        os.mkfifo(self.folder / "pipe")
        process = self.start("plan", "job.json", "--effort", "fast", "--gcode", "pipe")
        self.assertEqual((self.text("pipe"), process.wait()), (expected, 0))
        self.assertTrue((self.folder / "pipe").is_fifo())

        with self.put("log", "first\n").open("a") as log:
            self.plan("job.json", "--gcode", "/dev/stdout", stdout=log)
        self.assertEqual(self.text("log"), "first\n" + expected)

    def test_closed_pipe_is_a_write_error(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.plan("job.json", "--gcode", "-", stdout=writer, status=4)
        self.cutroute("inspect", "job.json", "--json", stdout=writer, status=4)
        self.cutroute("--help", stdout=writer, status=4)


class Stopping(EndToEnd):
    def setUp(self) -> None:
        super().setUp()
        self.put("in/a.json", washers(41))
        self.put("in/b.json", washers(40))

    def interrupt_search(self, *args: str) -> None:
        process = self.start("plan", *args, *ENDLESS, "--verbose")
        assert process.stderr
        next(line for line in process.stderr if "kerf and leads took" in line)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 130)

    def test_ctrl_c_writes_the_best_route_so_far(self) -> None:
        self.interrupt_search("in/a.json")
        report = self.json("a.report.json")
        self.assertEqual((report["interrupted"], len(report["cuts"])), (True, 82))
        self.assertEqual(self.text("a.nc").split().count("M3"), 82)

    def test_ctrl_c_starts_no_more_sheets_and_none_counts_as_done(self) -> None:
        for _ in range(2):
            self.interrupt_search("in", "--threads", "1", "--skip-done", "--summary", "s.json")
            statuses = [sheet["status"] for sheet in self.json("s.json")["sheets"]]
            self.assertEqual(statuses, ["interrupted", "not-started"])

    def test_time_limit_ends_the_search_and_a_pipe_gets_no_bar(self) -> None:
        for limit in ("0.001", "1.3"):
            done = self.plan("in/a.json", *ENDLESS, "--time-limit", limit)
            self.assertEqual((len(self.json("a.report.json")["cuts"]), done.stderr), (82, ""))

    def test_terminal_gets_a_bar(self) -> None:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        process = self.start("plan", "in/a.json", *ENDLESS, stderr=terminal, stdin=subprocess.DEVNULL,
                             env=os.environ | {"TERM": "xterm"})
        shown = b""
        while b" mm" not in shown:
            shown += os.read(screen, 1000)
        self.assertRegex(shown, rb"\[[# ]+\] +\d+% .* best so far [\d.]+ mm")
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 130)


if __name__ == "__main__":
    unittest.main()
