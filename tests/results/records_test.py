"""The committed results hold, and their tables are up to date."""
import re

import h5py
from support import SOURCE_DIR, CommandTest

RESULTS = SOURCE_DIR / "results"
RECORDS = RESULTS / "records.h5"


def as_in_json(file, key, value):
    if not isinstance(value, bytes):
        return None if value == -1 else value
    if value and key.endswith("matrix"):
        return file[value][:].tolist()
    if value and key in ("p1", "gamma"):
        return [int(entry) for entry in value.split(b",")]
    return value.decode() or None


class RecordsTest(CommandTest):
    def test_every_code_is_correct(self):
        self.assertRegex(self.qcsweep("verify", RECORDS).stdout,
                         r": [1-9]\d* block and [1-9]\d* convolutional codes checked"
                         r".*\b[1-9]\d* codewords.*all correct")

    def test_the_tables_match_the_file(self):
        for name, format in ("records.csv", "csv"), ("records.md", "markdown"):
            with self.subTest(name):
                self.assertEqual((RESULTS / name).read_text(),
                                 self.qcsweep("table", RECORDS, "--format", format).stdout,
                                 "run scripts/regenerate-results")

    def test_the_table_of_the_best_codes_is_that_of_the_command(self):
        self.qcsweep("merge", RECORDS, "-o", "again.h5")
        rows = self.json("table", RECORDS, "--json")
        for path in RECORDS, self.folder / "again.h5":
            with h5py.File(path) as file:
                best = file["tables/best"][:]
                self.assertEqual(len(best), len(rows))
                for stored, row in zip(best, rows):
                    for key in best.dtype.names:
                        self.assertEqual(as_in_json(file, key, stored[key]), row[key], key)

    def test_the_cells_of_distance_24_are_proved_and_listed(self):
        table = ["table", RECORDS, "--distance", 24]
        self.assertEqual((RESULTS / "distance-24.csv").read_text(),
                         self.qcsweep(*table, "--format", "csv").stdout)
        rows = self.json(*table, "--json")
        self.assertEqual({row["d_lower"] for row in rows}, {24})
        listed = " | ".join(str(row["N"]) for row in rows)
        self.assertIn(f"| N at distance 24 | {listed} |",
                      (SOURCE_DIR / "docs/records.md").read_text())

    def test_the_shortest_code_of_distance_24_has_it(self):
        bounds = self.json("distance", RESULTS / "distance-24/3x4.qc", "--json")
        self.assertEqual((bounds["d_lower"], bounds["d_upper"]), (24, 24))

    def test_the_codes_of_distance_24_have_girth_10_and_the_listed_n(self):
        page = (SOURCE_DIR / "docs/records.md").read_text()
        listed = dict(re.findall(r"\[(\d+)\]\(\.\./results/distance-24/(3x\d+)\.qc\)", page))
        files = sorted((RESULTS / "distance-24").glob("*.qc"))
        self.assertEqual(sorted(listed.values()), sorted(file.stem for file in files))
        self.assertGreater(len(files), 10)
        for lifting, name in listed.items():
            with self.subTest(name):
                file = RESULTS / "distance-24" / f"{name}.qc"
                self.assertEqual(file.read_text().split()[:3], [name[2:], "3", lifting])
                self.assertGreaterEqual(self.json("inspect", file, "--json")["girth"], 10)
