"""Side-by-side measurement for the benchmarks, which `tox -e benchmarks` runs with pytest."""

import statistics
import subprocess
import sys
import time


def seconds(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def command(*arguments):
    return lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True)


def paired(ours, theirs, rounds=5):
    """Time two actions in turn, so that a drift in the machine's speed reaches both alike.

    Gives the median seconds of each, and the median of the ratios.
    """
    pairs = [(seconds(ours), seconds(theirs)) for _ in range(rounds)]
    return (
        statistics.median(a for a, _ in pairs),
        statistics.median(b for _, b in pairs),
        statistics.median(a / b for a, b in pairs),
    )


def compare(name, ours, theirs, target, rounds=5):
    """Report a pair's figures, and fail if ours takes more than `target` times as long."""
    mine, other, ratio = paired(ours, theirs, rounds)
    print(f"\n{name}: {mine:.3f} s beside {other:.3f} s, ratio {ratio:.3f} (target {target})")
    assert ratio <= target


def peak_megabytes(source):
    """The most memory that a fresh Python holds while it runs `source` (Linux only)."""
    report = "\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    command = [sys.executable, "-c", source + report]
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return int(output.split()[-1]) / 1024
