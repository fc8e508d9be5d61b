#!/usr/bin/python3
"""Processor times of whole searches on one core, for each instruction set.

    tests/benchmarks/search_speed.py [--baseline PROGRAM] [--vectors avx512,avx2] [--growth|--long]

Ratios are against the portable path, or against a baseline that takes the arguments shown and
prints "N=<lifting>". It is best on a quiet machine. QCSWEEP names the program.
"""
import argparse
import os
import re
import select
import signal
import statistics
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
import support  # noqa: E402

# mode, m, n, girth, least and greatest N, and for orbits the order of the group
SEARCHES = [
    ("full", 3, 6, 12, 111, 247),
    ("sym", 3, 7, 12, 157, 399),
    ("sym", 3, 9, 10, 217, 241),
    ("full", 4, 5, 10, 61, 131),
    ("full", 4, 6, 10, 190, 199),
    ("sym", 4, 8, 10, 169, 403),
    ("orbit", 3, 12, 12, 507, 2289, 4),
    ("orbit", 3, 12, 12, 507, 2413, 3),
    ("orbit", 4, 8, 12, 463, 3133, 4),
    ("orbit", 4, 9, 12, 601, 4069, 3),
]

# n, and a prime N below the least that has a code
GROWTH = [(7, 127), (8, 179), (9, 223), (9, 239), (10, 277), (10, 293), (11, 337), (11, 353)]

# Ten seconds or more each, and so an hour for a baseline.
LONG = [
    ("full", 3, 12, 10, 409, 409),
    ("sym", 3, 9, 12, 871, 877),
    ("sym", 4, 10, 10, 601, 702),
    ("orbit", 3, 15, 12, 3800, 4200, 3),
]

SLICE_SECONDS = 3


def timed(words, vector=None, between=None):
    """Processor seconds, peak megabytes and output.

    With `between`, the program is paused every few seconds to call it. A shared host's speed
    drifts, so both sides of a ratio must see the same stretch of time.
    """
    environment = support.environment({"QCSWEEP_VECTOR": vector or ""})
    with subprocess.Popen(list(map(str, words)), env=environment, stdout=subprocess.PIPE,
                          text=True) as process:
        while between and not select.select([process.stdout], [], [], SLICE_SECONDS)[0]:
            os.kill(process.pid, signal.SIGSTOP)
            try:
                between()
            finally:
                os.kill(process.pid, signal.SIGCONT)
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {words}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output


def our_words(mode, m, n, girth, least, greatest, *order):
    if mode == "orbit":
        return [support.BUILD_DIR / "bin/orbit_benchmark", m, n, girth, least, greatest, *order]
    return support.command("sweep", f"--cells={m}x{n}:{girth}", f"--lifting={least}-{greatest}",
                           "--p1", "all" if mode == "full" else "symmetric",
                           "--strategy=exhaustive", "--objective=lifting", "--quiet", "--threads=1")


def lifting_in(output):
    found = re.search(r"\bN=(\d+)|^ *\d+ +\d+ +\d+ +(\d+)", output, re.MULTILINE)
    return found and int(found[1] or found[2])


def compare(search, vectors, baseline, repeats):
    arguments = [*search[:6], 9999, *search[6:] * 2]
    runs = {vector: [] for vector in vectors}

    def run_ours():
        for vector in vectors:
            runs[vector].append(timed(our_words(*search), vector))

    seconds, _, output = (timed([baseline, *arguments], None, run_ours) if baseline else
                          timed(our_words(*search), "portable", run_ours))
    while any(len(own) < repeats for own in runs.values()):
        run_ours()
    line = f"{' '.join(map(str, arguments)):36} N = {lifting_in(output)}: {seconds:6.2f} s"
    for vector, own in runs.items():
        if any(lifting_in(run[2]) != lifting_in(output) for run in own):
            sys.exit(f"the answers differ:\n{output}{own[0][2]}")
        ours = statistics.median(run[0] for run in own)
        line += f" | {vector} {ours:.3f} s, {seconds / ours:5.1f} times"
    print(line, flush=True)


def usable_vectors():
    return [vector for vector in ("avx512", "avx2", "sse4")
            if vector in timed(support.command("--version"), vector)[2]]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--baseline", metavar="PROGRAM")
    parser.add_argument("--vectors", help="default: all that the processor has")
    parser.add_argument("--repeats", type=int, default=5, help="at least; the median counts")
    parser.add_argument("--growth", action="store_true", help="time single N over all P1")
    parser.add_argument("--long", action="store_true", help="time long searches, with no ratio")
    arguments = parser.parse_args()
    if arguments.growth:
        for n, lifting in GROWTH:
            seconds, megabytes, _ = timed(our_words("full", 3, n, 10, lifting, lifting))
            print(f"3 x {n}, girth 10, N = {lifting}: {seconds:.2f} s, {megabytes:.0f} MB")
        return
    vectors = arguments.vectors.split(",") if arguments.vectors else usable_vectors()
    if arguments.long:
        for search in LONG:
            times = (f"{vector} {timed(our_words(*search), vector)[0]:.1f} s" for vector in vectors)
            print(f"{' '.join(map(str, search)):36}", " | ".join(times), flush=True)
        return
    for search in SEARCHES:
        compare(search, vectors, arguments.baseline, arguments.repeats)


if __name__ == "__main__":
    main()
