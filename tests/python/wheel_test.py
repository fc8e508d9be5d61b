"""What the wheel brings, and the manual's examples."""
import re
import sys
from pathlib import Path

import qcsweep
from common import BIN, SOURCE_DIR, PackageTest

# What every Linux has, by the rules of manylinux.
SYSTEM = r"(linux-vdso|ld-linux.*|lib(c|m|dl|rt|pthread|resolv|z|gcc_s|stdc\+\+))\.so"


class WheelTest(PackageTest):
    def test_it_needs_no_library_of_the_system_but_the_runtime(self):
        packages = Path(qcsweep.__file__).parents[1]
        self.assertEqual(packages.name, "site-packages")
        binaries = [qcsweep._native.__file__, packages / "qcsweep/bin/qcsweep"]
        for binary in binaries:
            for line in self.run_program("ldd", binary).stdout.splitlines():
                if "qcsweep.libs" not in line:
                    self.assertRegex(line, SYSTEM)

    def test_it_brings_both_commands(self):
        version = self.run_program(BIN / "qcsweep", "--version").stdout
        self.assertIn(qcsweep.__version__, version)
        self.run_program(BIN / "qcsweep", "sweep", "--m", 3, "--n", 4, "--girth", 10, "-o", "r.h5",
                         "--strategy", "exhaustive")
        self.run_program(BIN / "qcsweep-figures", "r.h5", "--only", "lifting", "-o", ".")
        self.assertTrue(Path("lifting.pdf").read_bytes().startswith(b"%PDF"))

    def test_the_stubs_accept_right_calls_and_find_wrong_ones(self):
        Path("use.py").write_text("""import qcsweep
code: qcsweep.Code = qcsweep.read("c.qc", lifting=24)
fer: float = qcsweep.simulate(code, ebn0=[2, 3.5], time_limit=5, progress=print)[0].fer
qcsweep.lift(m=3, n=6, lifting=(20, 30)).code.write(qcsweep.RECORDS)
qcsweep.distance(code, time_limt=5)  # type: ignore[call-arg]
qcsweep.simulate(code, algorithm=3)  # type: ignore[arg-type]
""")
        cache = BIN.parent.with_name("mypy-cache")
        self.run_program(sys.executable, "-m", "mypy", "--warn-unused-ignores", "use.py",
                         "--cache-dir", cache)

    def run_examples(self, page):
        examples = re.findall(r"```python\n(.*?)```", (SOURCE_DIR / page).read_text(), re.DOTALL)
        quick = re.sub(r"time_limit=\d+", "time_limit=0.5", "\n".join(examples))
        return self.run_program(sys.executable, "-c", quick).stdout

    def test_the_examples_of_the_manual_run(self):
        self.run_examples("docs/python.md")
        self.assertTrue(Path("fer.pdf").exists())

    def test_the_tutorial_runs(self):
        self.assertRegex(self.run_examples("docs/tutorial.md"), r"\d\d of 100 frames converged")
        self.assertEqual(qcsweep.inspect("mine.qc").dimension, 64)
        self.assertTrue(Path("fer.png").exists())
