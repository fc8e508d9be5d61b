"""The scripts in jobs/ against a real Slurm."""
import re
import time
import unittest

from job_support import ENDLESS, SMALL, JobTest
from local_slurm import INSTALLED, LocalSlurm
from support import QCSWEEP, SOURCE_DIR, wait_until


@unittest.skipUnless(INSTALLED, "Slurm is not installed")
class JobsTest(JobTest):
    @classmethod
    def setUpClass(cls):
        cls.slurm = LocalSlurm()
        cls.addClassCleanup(cls.slurm.stop)
        cls.slurm.start()

    def setUp(self):
        super().setUp()
        self.addCleanup(self.slurm.cancel_all)

    def test_an_array_sweeps_one_cell_a_task_and_is_merged(self):
        jobs = self.submit(SMALL, "--array", "--partition", "other", "--time=5")
        self.assertEqual(self.collected(), [(37, "optimal"), (61, "optimal")])
        self.assertEqual(sorted(path.name for path in (self.run_folder / "cells").iterdir()),
                         ["g10-m3-n4.h5", "g10-m3-n5.h5"])
        for job in jobs:
            self.assertIn("Partition=other", self.slurm.run("scontrol", "show", "job", job))

    def test_one_mpi_job_takes_the_whole_node_through_either_launcher(self):
        for launcher in ("srun", "mpirun"):
            with self.subTest(launcher):
                self.run_folder = self.folder / f"by {launcher}"
                self.submit(SMALL, "--nodes", 1, "--launcher", launcher)
                self.assertEqual(self.collected(), [(37, "optimal"), (61, "optimal")])
                self.assertIn("2 cells on 3 workers", self.logs())

    def test_a_cell_with_a_distance_is_proved_on_ranks_and_collected(self):
        self.submit(SMALL + "distance = 24\n", "--nodes", 1)
        self.assertEqual(self.collected(), [(43, "optimal"), (61, "optimal")])
        self.assertIn("2 cells on 3 workers", self.logs())

    def test_a_job_requeues_on_a_signal_and_at_its_wall_time_until_the_bound(self):
        job, _ = self.submit(ENDLESS, "--ntasks=3", "--time=60", "--requeues=1", "--margin=3400")
        wait_until((self.run_folder / "results.h5").exists, "a checkpoint")
        self.slurm.run("scancel", "--batch", "--signal=USR1", job)
        wait_until(lambda: self.slurm.run("squeue", "-hj", job, "-o%T") == "PENDING\n", "a requeue")
        # slurmd refuses a job within the second in which it revoked that job's credential.
        time.sleep(2)
        # Leaves the second run less time than its margin.
        self.slurm.run("scontrol", "update", f"JobId={job}", "TimeLimit=56", "StartTime=now")
        (lifting, _), = self.collected()
        self.assertRegex(self.logs(), "(?s)stopped by a signal.*requeueing.*"
                                      "stopped at the wall time.*out of wall time and of requeues")
        self.assertEqual(self.logs().count("requeueing"), 1)
        self.assertEqual(lifting, min(map(int, re.findall(r": N = (\d+)", self.logs()))))

    def test_a_cancelled_job_saves_and_stays_cancelled(self):
        job, _ = self.submit(ENDLESS, "--ntasks", 2)
        wait_until((self.run_folder / "results.h5").exists, "a checkpoint")
        self.slurm.run("scancel", job)
        (lifting, _), = self.collected()
        self.assertEqual(lifting, min(map(int, re.findall(r": N = (\d+)", self.logs()))))
        self.assertIn("stopped by a signal", self.logs())
        self.assertNotIn("requeueing", self.logs())

    def test_an_array_designs_one_size_a_task(self):
        words = [SOURCE_DIR / "jobs/submit", "--design", "--lengths=48,96", "--rates=1/2",
                 self.run_folder.name, "--", "--ebn0", 3, "--time-limit", 1]
        self.run_program(self.slurm.on_login_node(words, self.folder),
                         env={**self.slurm.environment, "QCSWEEP": QCSWEEP})
        self.slurm.wait_until_empty()
        self.assertRegex((self.run_folder / "table.txt").read_text(),
                         "(?s)48-1_2/code.qc.*girth.*96-1_2/code.qc.*girth", self.logs())
        self.assertEqual(sorted(path.name for path in (self.run_folder / "96-1_2").iterdir()),
                         ["code.qc", "curves.h5", "state.h5", "summary.txt"])
