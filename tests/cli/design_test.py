"""`design`: what holds of its result however little time it had."""
import json
import shutil
import signal
from collections import Counter

import h5py
from support import SOURCE_DIR, CommandTest, wait_until

FAST = ["--schedule", "layered", "--algorithm", "min-sum", "--iterations", "10"]
SMALL = ["--length", 96, "--rate", "1/2", "--ebn0", 4, *FAST]
# An easy parity part, and five columns that are all alike.
POOR = """10 5 12
0 0 0 0 0 1 0 -1 -1 -1
0 0 0 0 0 -1 0 0 -1 -1
0 0 0 0 0 0 -1 0 0 -1
-1 -1 -1 -1 -1 -1 -1 -1 0 0
0 0 0 0 0 1 -1 -1 -1 0
"""


def rows_of(text):
    return [list(map(int, line.split())) for line in text.splitlines()[1:] if line]


def ones(matrix):
    return sum(len(entry) if isinstance(entry, list) else entry >= 0
               for row in matrix for entry in row)


class DesignTest(CommandTest):
    def design(self, *arguments, **options):
        return self.json("design", *arguments, "--json", "--threads", 1, **options)

    def until_met(self, *arguments, **options):
        """A busy machine takes more runs, each of which continues the last."""
        for seconds in (1.5, 4, 12, 40):
            result = self.design(*arguments, "--time-limit", seconds, "--state", "s.h5", **options)
            if result["met"]:
                return result
        return self.fail(result)

    def test_new_shifts_keep_the_base_and_the_parity_part(self):
        self.write("poor.qc", POOR)
        link = ["--ebn0", 6, *FAST]
        result = self.until_met("poor.qc", *link, "--keep-columns", 2, "-o", "new.qc", "--curves",
                                "curves.h5")
        for old, new in zip(rows_of(POOR), result["matrix"]):
            self.assertEqual([old[1], *old[5:]], [new[1], *new[5:]])
            self.assertEqual([entry < 0 for entry in old], [entry < 0 for entry in new])
        self.assertEqual(rows_of((self.folder / "new.qc").read_text()), result["matrix"])
        self.assertLess(result["fer_high"], result["input"]["fer_low"])
        self.assertGreater(result["gain_db"], 0.5)
        counted = self.json("simulate", "poor.qc", *link, "--json")[0]
        self.assertAlmostEqual(result["input"]["fer"] / counted["fer"], 1, delta=0.5)
        self.assertIn("designed", self.qcsweep("table", "curves.h5").stdout)

    def test_a_new_base_keeps_to_its_limits(self):
        self.write("poor.qc", POOR)
        result = self.until_met("poor.qc", "--base", "new", "--max-ones", 348, "--channel", "bsc",
                                "--probability", 0.02, *FAST)
        self.assertLessEqual(12 * ones(result["matrix"]), 348)
        self.assertEqual([row[5:] for row in result["matrix"]], [row[5:] for row in rows_of(POOR)])

    def test_a_length_and_a_rate_under_mpi(self):
        result = self.until_met("--length", 96, "--rate", 0.5, "--max-ones", 320, "--max-degree", 5,
                                "--target-fer", 1e-3, *FAST, "-o", "new.qc", ranks=3)
        lifting, matrix = result["lifting"], result["matrix"]
        self.assertEqual((len(matrix[0]) - len(result["punctured_columns"])) * lifting, 96)
        self.assertLessEqual(lifting * ones(matrix), 320)
        self.assertLessEqual(max(ones([column]) for column in zip(*matrix)), 5)
        self.assertIsNone(result["input"])
        encoded = self.json("encode", "new.qc", "--random", 1, "--json")
        self.assertEqual(encoded["information_columns"], list(range(48)))
        counted = self.json("simulate", "new.qc", "--ebn0", result["ebn0"], *FAST, "--json")[0]
        self.assertTrue(3e-4 < counted["fer"] < 3e-3, (counted, result))

    def test_a_latency(self):
        result = self.until_met("--convolutional", "--m", 3, "--n", 5, "--latency", 104, "--length",
                                500, "--ebn0", 3, *FAST)
        self.assertEqual(result["window"], 20)
        self.assertLess(result["m_h"], 20)
        self.assertEqual([len(row) for row in result["matrix"]], [5] * 3)
        self.assertLessEqual(result["ber_low"], result["ber"])
        self.assertLess(result["ber"], result["ber_high"])

    def test_the_input_stays_if_nothing_can_be_better(self):
        # Every shift of the one free circulant gives the same code.
        self.write("one.qc", "4 3 8\n0 1 0 -1\n-1 0 0 0\n-1 1 -1 0\n")
        done = self.qcsweep("design", "one.qc", "--ebn0", 30, "--time-limit", 0.5, "--strict",
                            status=3)
        self.assertEqual(rows_of(done.stdout), rows_of((self.folder / "one.qc").read_text()))
        self.assertIn("the result is the input", done.stderr)

    def test_a_stopped_run_leaves_a_code_and_continues(self):
        words = ["design", *SMALL, "--state", "s.h5", "-o", "new.qc", "--json", "--threads", 1]
        process = self.start(*words, "--quiet")
        wait_until((self.folder / "new.qc").exists, "the first code")
        self.assert_refused(words, "s.h5")
        process.send_signal(signal.SIGTERM)
        process.wait(20)
        log = process.log.read_text()
        first = json.JSONDecoder().raw_decode(log[log.index("{"):])[0]
        self.qcsweep("inspect", "new.qc")
        second = self.json(*words, "--time-limit", 0.5)
        self.assertGreater(second["core_seconds"], first["core_seconds"])
        self.assertGreaterEqual(second["candidates"], first["candidates"])
        self.assert_refused([*words, "--max-degree", 4], "another --max-degree")

    def test_a_state_of_format_1_continues(self):
        shutil.copy(SOURCE_DIR / "tests/plan/design/fixtures/design-1.h5", self.folder / "s.h5")
        result = self.design(*SMALL, "--state", "s.h5", "--time-limit", 0.01)
        self.assertGreater(result["core_seconds"], 0.2)
        self.assertIsNotNone(result["matrix"])
        later = self.design(*SMALL, "--state", "s.h5", "--time-limit", 1)
        self.assertGreater(later["core_seconds"], result["core_seconds"])

    def test_no_column_has_one_edge_if_a_message_cannot_outweigh_the_channel(self):
        self.until_met(*SMALL, "--bits", "6,6,8")
        with h5py.File(self.folder / "s.h5") as state:
            edges = state["circulants"][:]
        degrees = Counter((edge["candidate"], edge["column"]) for edge in edges)
        self.assertGreater(min(degrees.values()), 1)

    def test_a_batch_script_shares_the_time_limit_and_stops_a_run(self):
        words = ["design", *SMALL, "--batch-state", "b", "--time-limit", "1h", "--threads", 1]
        self.qcsweep(*words, "--wall-time", 0.2)
        self.assertEqual((self.folder / "b").read_text().split()[2], "wall-time")
        self.write("b.stop", "")
        self.qcsweep(*words)
        self.assertEqual((self.folder / "b").read_text().split()[2], "signal")

    def test_lift_points_to_design_for_an_irregular_code(self):
        self.write("poor.qc", POOR)
        self.write("even.qc", "4 2 7\n0 0 0 0\n0 1 3 5\n")
        for name, points in ("poor.qc", True), ("even.qc", False):
            stderr = self.qcsweep("lift", name, "--time-limit", 0.1).stderr
            self.assertEqual("qcsweep design" in stderr, points)

    def test_refusals_name_what_can_be_met(self):
        self.write("poor.qc", POOR)
        self.write("junk.h5", "junk")
        window = ["--convolutional", "--m", 3, "--n", 7]
        for words, cause in [
            (["--length", 2018, "--rate", "1/2"], "--length 2020 with --rate 1/2"),
            (["--length", 648, "--rate", 0.83], "--rate 5/6"),
            (["--length", 576, "--rate", 0.5, "--lifting", 25], "--lifting 24"),
            (["--length", 576, "--rate", 0.5, "--max-ones", 900], "--max-ones 1449"),
            (["--length", 576, "--rate", "3/0"], "not a rate"),
            (["--length", 576], "--rate"),
            (["poor.qc", "--max-ones", 300], "--max-ones 372"),
            (["poor.qc", "--base", "new", "--max-degree", 2], "--max-degree 3"),
            (["poor.qc", "--keep-columns", "1-5"], "every column is kept"),
            (["poor.qc", "--rate", 0.5], "--rate applies only"),
            (["poor.qc", "--max-loss", -1], "--max-loss"),
            (["poor.qc", "--state", "junk.h5"], "junk.h5"),
            (["poor.qc", "--state", "a", "--curves", "./a"], "the same file"),
            ([*window, "--latency", 20], "--latency 28"),
            ([*window, "--latency", 630, "--max-ones", 9], "a block code"),
        ]:
            with self.subTest(words):
                self.assert_refused(["design", *words, "--ebn0", 3], cause)
        self.assert_refused(["design", "poor.qc"], "--target-fer")
        self.assert_refused(["design", "poor.qc", "--ebn0", "1,2"], "one point")
        self.assertEqual((self.folder / "junk.h5").read_text(), "junk")
