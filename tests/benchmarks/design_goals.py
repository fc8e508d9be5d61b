#!/usr/bin/python3
"""How many times fewer errors `design` makes than a known code, for the table in docs/design.md.

    tests/benchmarks/design_goals.py FOLDER [--seconds 300] [--threads 2] [--seeds 1,2] [ROW ...]

Each row is designed once for each seed, into FOLDER. Both codes are then measured on a new seed:
by `floor`, or by `simulate` where that reaches. QCSWEEP names the program.
"""
import argparse
import itertools
import json
import resource
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
import support  # noqa: E402

MODEM = "--schedule layered --algorithm offset-min-sum --iterations 25 --bits 8,12,16 --step 0.125"
WIMAX, WIFI, WIFI_56 = "standard:wimax-576-288", "standard:wifi-648-324", "standard:wifi-648-540"
RECORD = [support.SOURCE_DIR / "results/records.h5", "--m", 3, "--n", 7, "--girth", 10]

# name: the request, the link, the rival, and the goal
ROWS = {
    "wimax-same": (WIMAX, f"{MODEM} --ebn0 4", [WIMAX], 20),
    "wimax-new": (f"{WIMAX} --base new", f"{MODEM} --ebn0 4", [WIMAX], 50),
    "wifi-new": (f"{WIFI} --base new", f"{MODEM} --ebn0 3.75", [WIFI], 6),
    "wifi-loss": (f"{WIFI} --base new --max-loss 0.3", f"{MODEM} --ebn0 3.75", [WIFI], 60),
    "wifi-56": (f"{WIFI_56} --base new", f"{MODEM} --ebn0 5.75", [WIFI_56], 4),
    "free-128": ("--length 128 --rate 1/2 --max-ones 512", "--ebn0 4.5",
                 ["standard:ccsds-128-64"], 15),
    "free-576": ("--length 576 --rate 1/2 --max-ones 1824", f"{MODEM} --ebn0 4", [WIMAX], 50),
    "window": ("--m 3 --n 7 --latency 630", "--convolutional --ebn0 2.8", RECORD, 3),
}


def run(*words):
    """Processor seconds, and the JSON."""
    def spent():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    done = subprocess.run(support.command(*words, "--json", "--quiet"), stdout=subprocess.PIPE,
                          check=True)
    return spent() - before, json.loads(done.stdout)


def judge(name, code, link, options):
    """The rate with its interval."""
    words = [*code, *link, "--seed", 1000, "--threads", options.threads,
             "--time-limit", options.judge_seconds]
    key = "ber" if name == "window" else "fer"
    if name == "window":
        words += ["--window", 90]
    counted = name in ("window", "free-128")
    point = run("simulate" if counted else "floor", *words, "--frame-errors", 1000)[1][0]
    return point[key], point[key + "_low"], point[key + "_high"]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("rows", nargs="*", help=", ".join(ROWS))
    parser.add_argument("--seconds", type=float, default=300)
    parser.add_argument("--judge-seconds", type=float, default=60)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seeds", default="1")
    options = parser.parse_intermixed_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    rivals = {}
    for name, seed in itertools.product(options.rows or ROWS, options.seeds.split(",")):
        request, link, rival, goal = ROWS[name]
        path = options.folder / f"{name}-{seed}.qc"
        path.with_suffix(".h5").unlink(missing_ok=True)
        seconds, result = run("design", *request.split(), *link.split(), "--seed", seed,
                              "--time-limit", options.seconds, "--threads", options.threads,
                              "-o", path, "--state", path.with_suffix(".h5"))
        path.with_suffix(".json").write_text(json.dumps(result))
        own = judge(name, [path], link.split(), options)
        if (rival[0], link) not in rivals:
            rivals[rival[0], link] = judge(name, rival, link.split(), options)
        other = rivals[rival[0], link]
        rates = ["{:.2g} [{:.2g}, {:.2g}]".format(*rate) for rate in (other, own)]
        print(f"{name}, seed {seed}: {seconds:.0f} core-seconds; {rates[0]} -> {rates[1]}: "
              f"{other[0] / own[0]:.1f} times fewer (goal {goal}); loss {result['loss_db']} dB",
              flush=True)


if __name__ == "__main__":
    main()
