"""What the README and docs/records.md say of the records is what results/records.csv holds."""
import csv
import re
import unittest

from support import SOURCE_DIR

README = (SOURCE_DIR / "README.md").read_text()
PAGE = (SOURCE_DIR / "docs/records.md").read_text()
ROWS = csv.DictReader((SOURCE_DIR / "results/records.csv").read_text().splitlines())
CELLS = {(int(row["girth"]), int(row["m"]), int(row["n"])): row for row in ROWS}


def table_rows(text, first):
    """The other entries of each table row whose first entry matches the pattern `first`."""
    return [row.split(" | ") for row in re.findall(rf"^\| (?:{first}) \| (.*) \|$", text, re.M)]


def against_published(key):
    """The cells with a published value, and those below, at and above it."""
    gaps = [int(row[key]) - int(row[f"{key}_published"])
            for row in CELLS.values() if row[f"{key}_published"]]
    return [len(gaps), sum(gap < 0 for gap in gaps), gaps.count(0), sum(gap > 0 for gap in gaps)]


def listed(text):
    """4-6, 9 gives 4, 5, 6 and 9."""
    return [n for low, high in re.findall(r"(\d+)(?:-(\d+))?", text)
            for n in range(int(low), int(high or low) + 1)]


class ClaimsTest(unittest.TestCase):
    def test_the_counts(self):
        lifting, memory = against_published("N"), against_published("m_h")
        self.assertEqual(table_rows(PAGE, "N|m_h"),
                         [list(map(str, lifting)), list(map(str, memory))])
        self.assertIn(f"in {lifting[1]} of {lifting[0]} cells for N, "
                      f"and in {memory[1]} of {memory[0]} for m_h", " ".join(README.split()))
        general = sum(row["form"] == "general" for row in CELLS.values())
        self.assertIn(f"In {general} cells the shortest code lies outside", PAGE)

    def test_the_records_in_the_readme(self):
        rows = re.findall(r"^\| (\d+) \| (\d+) x (\d+) \| (.*) \|$", README, re.M)
        self.assertGreater(len(rows), 4)
        for girth, m, n, values in rows:
            row = CELLS[int(girth), int(m), int(n)]
            keys = "N", "N_published", "m_h", "m_h_published"
            self.assertEqual(values.split(" | "), [row[key] or "-" for key in keys], (girth, m, n))

    def test_the_proofs(self):
        rows = re.findall(r"^\| (8|10|12) \| (\d) \| ([-\d, ]+) \| ([-\d, ]+) \|$", PAGE, re.M)
        for column, key, proved in (2, "N_least_among", "all"), (3, "N_smc_status", "optimal"):
            claimed = {(int(row[0]), int(row[1]), n) for row in rows for n in listed(row[column])}
            self.assertEqual(claimed, {cell for cell in CELLS if CELLS[cell][key] == proved})

    def test_the_distances_of_the_records_with_three_rows(self):
        columns = [int(n) for row in table_rows(PAGE, "n") for n in row]
        liftings = sum(table_rows(PAGE, "record N"), [])
        distances = sum(table_rows(PAGE, "its distance"), [])
        expected = [(n, row["N"], "-".join(dict.fromkeys([row["d_lower"], row["d_upper"]])))
                    for (girth, m, n), row in CELLS.items() if (girth, m) == (10, 3)]
        self.assertEqual(list(zip(columns, liftings, distances)), expected)
