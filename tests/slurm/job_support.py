"""What the tests of the job scripts share."""
import re

from support import QCSWEEP, SOURCE_DIR, CommandTest

SMALL = "m = 3\nn = 4-5\ngirth = 10\nstrategy = exhaustive\n"
ENDLESS = "m = 3\nn = 11\ngirth = 12\ntime-limit = 1h\n"


class JobTest(CommandTest):
    """Submits to `self.slurm`, which a subclass starts."""

    def setUp(self):
        super().setUp()
        self.run_folder = self.folder / "it's $HOME; a run"

    def submit(self, grid, *options, inside=()):
        """The ids of the sweeping and the collecting job."""
        words = [*inside, SOURCE_DIR / "jobs/submit", *options,
                 self.write("my grid.ini", grid).name, self.run_folder.name]
        done = self.run_program(self.slurm.on_login_node(words, self.folder),
                                env={**self.slurm.environment, "QCSWEEP": QCSWEEP})
        return re.findall(r"job (\d+)", done.stdout)

    def logs(self):
        return "".join(path.read_text() for path in sorted(self.run_folder.glob("*.log")))

    def collected(self):
        self.slurm.wait_until_empty()
        self.assertTrue((self.run_folder / "table.txt").exists(), self.logs())
        table = ["table", self.run_folder / "results.h5", "--distance=any"]
        self.assertEqual((self.run_folder / "table.txt").read_text(), self.qcsweep(*table).stdout)
        return [(row["N"], row["N_status"]) for row in self.json(*table, "--format", "json")]
