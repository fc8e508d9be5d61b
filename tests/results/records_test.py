"""The committed results hold, and their tables are up to date."""
import re

from support import SOURCE_DIR, CommandTest

RESULTS = SOURCE_DIR / "results"
RECORDS = RESULTS / "records.h5"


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

    def test_the_codes_of_distance_24_have_girth_10_and_the_listed_n(self):
        page = (SOURCE_DIR / "docs/records.md").read_text()
        listed = dict(re.findall(r"\[(\d+)\]\(\.\./results/distance-24/(3x\d+)\.qc\)", page))
        files = sorted((RESULTS / "distance-24").glob("*.qc"))
        self.assertEqual(sorted(listed.values()), sorted(file.stem for file in files))
        self.assertGreater(len(files), 20)
        for lifting, name in listed.items():
            with self.subTest(name):
                file = RESULTS / "distance-24" / f"{name}.qc"
                self.assertEqual(file.read_text().split()[:3], [name[2:], "3", lifting])
                self.assertGreaterEqual(self.json("inspect", file, "--json")["girth"], 10)
