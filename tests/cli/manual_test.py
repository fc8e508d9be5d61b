"""The tutorial's commands do what it says, and the manual's links hold once it is installed."""
import csv
import json
import os
import re
import unittest

from support import BUILD_DIR, SOURCE_DIR, CommandTest

INSTALLED = [SOURCE_DIR / name for name in ("README.md", "docs", "results")]


class TutorialTest(CommandTest):
    def lines(self, name):
        return (self.folder / name).read_text().splitlines()

    def test_from_a_length_and_a_rate_to_test_vectors(self):
        tutorial = (SOURCE_DIR / "docs/tutorial.md").read_text()
        script = "".join(re.findall(r"```sh\n(.*?)```", tutorial, re.DOTALL))
        quick = re.sub(r"--time-limit \S+", "--time-limit 1s", script)
        self.run_program(["bash", "-ec", quick],
                         env={"PATH": f"{BUILD_DIR / 'bin'}{os.pathsep}{os.environ['PATH']}"})

        code = self.json("inspect", "mine.qc", "--json")
        self.assertEqual((code["columns"] - code["punctured"], code["dimension"]), (128, 64))
        self.assertTrue((self.folder / "figures/compare-fer.png").exists())

        words = self.lines("words.txt")
        self.assertEqual(len(words), 100)
        again = self.qcsweep("encode", "mine.qc", "--input=-",
                             stdin="\n".join(word[:64] for word in words))
        self.assertEqual(again.stdout.splitlines(), words)

        expected = json.loads((self.folder / "expected.json").read_text())
        simulated = list(csv.DictReader(self.lines("vectors.csv")))
        self.assertEqual([frame["iterations"] for frame in expected],
                         [int(frame["iterations"]) for frame in simulated])
        right = sum(frame["bits"] == sent
                    for frame, sent in zip(expected, self.lines("vectors.sent")))
        self.assertGreater(right, 50)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class LinksTest(unittest.TestCase):
    def test_each_leads_to_an_installed_file_and_heading(self):
        links = [(page, link) for page in [SOURCE_DIR / "README.md", *SOURCE_DIR.glob("docs/*.md")]
                 for link in re.findall(r'(?:\]\(|src=")(?!http)([^)"]+)', page.read_text())]
        self.assertGreater(len(links), 100)
        for page, link in links:
            with self.subTest(page=page.name, link=link):
                path, _, anchor = link.partition("#")
                target = (page.parent / path).resolve() if path else page
                self.assertTrue(target.exists())
                self.assertTrue(any(map(target.is_relative_to, INSTALLED)))
                if anchor:
                    self.assertIn(anchor, anchors(target))
