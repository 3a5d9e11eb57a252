"""Time and memory of `charts sweep`, run as a real process.

    python -m benchmarks.sweeps --rows 100000 1000000 --jobs 2
    python -m benchmarks.sweeps --rows 100000 --jobs 1 2

Every size has the same mix of bridges, that of sweeps/overnight.toml; only the step of the bay changes.
With --simple, all are single pinned spans, which cost a third as much.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks import tables

MIX = """
basis = ["guide", "en"]
spans = [1, 2]
ends = ["pinned", 0.5, "clamped"]
steel = ["S355", "S460"]
series = ["HEA", "HEB", "HEM"]
span_m = { from = 10, to = 39.4, step = 0.6 }
bracing_m = "auto"
"""
SIMPLE_MIX = MIX.replace("spans = [1, 2]", "slab_mm = [250, 300]").replace(
    'ends = ["pinned", 0.5, "clamped"]', 'concrete = ["C30/37", "C35/45", "C40/50"]'
)
ROWS_PER_BAY = 2 * 2 * 3 * 2 * 3 * 50
_POLL_SECONDS = 0.25


@dataclass(frozen=True)
class Run:
    """Wall times from the start of the process, and the largest resident memory of a process in MB."""

    rows: int
    jobs: int
    table_seconds: float
    """Until results.parquet and results.csv are written."""
    seconds: float
    """Until the charts and lookup tables are, too."""
    main_mb: float
    worker_mb: float
    """0 with one job, which runs in the main process."""
    disk_mb: float

    @property
    def ms_per_row(self) -> float:
        return 1000 * self.seconds / self.rows

    @property
    def peak_mb(self) -> float:
        return max(self.main_mb, self.worker_mb)


def sweep_file(rows: int, mix: str) -> tuple[str, int]:
    """The text of a sweep of at least so many sizing rows, and how many it has."""
    count = -(-rows // ROWS_PER_BAY)
    bays = [round(1.5 + 1.5 * (n + 0.5) / count, 5) for n in range(count)]
    return f"{mix}bay_m = {bays}\n", count * ROWS_PER_BAY


def _resident_mb(process: psutil.Process) -> float:
    """The peak so far where the system keeps it, and else the present figure."""
    with suppress(OSError, IndexError):
        status = Path(f"/proc/{process.pid}/status").read_text(encoding="utf-8")
        return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    memory = process.memory_info()
    return getattr(memory, "peak_wset", memory.rss) / 1e6


def run_sweep(rows: int, jobs: int, mix: str = MIX) -> Run:
    """One sweep in a temporary folder."""
    text, rows = sweep_file(rows, mix)
    with tempfile.TemporaryDirectory() as home:
        file, out, log = Path(home, "sweep.toml"), Path(home, "out"), Path(home, "log.txt")
        file.write_text(text, encoding="utf-8")
        command = [sys.executable, "-m", "charts", "sweep", str(file), "--out", str(out), "--jobs", str(jobs)]
        began, peaks = time.time(), {}
        with log.open("wb") as output, psutil.Popen(command, stdout=output, stderr=subprocess.STDOUT) as main:
            while main.poll() is None:
                with suppress(psutil.Error):
                    for process in (main, *main.children(recursive=True)):
                        peaks[process.pid] = max(peaks.get(process.pid, 0), _resident_mb(process))
                time.sleep(_POLL_SECONDS)
        seconds = time.time() - began
        if main.returncode:
            raise RuntimeError(log.read_text(encoding="utf-8", errors="replace"))
        return Run(
            rows=rows,
            jobs=jobs,
            table_seconds=(out / "manifest.json").stat().st_mtime - began,
            seconds=seconds,
            main_mb=peaks.pop(main.pid),
            worker_mb=max(peaks.values(), default=0),
            disk_mb=sum(path.stat().st_size for path in out.rglob("*")) / 1e6,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rows", type=int, nargs="+", default=[100_000])
    parser.add_argument("--jobs", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--simple", action="store_true")
    arguments = parser.parse_args()
    sizes = ("Main [MB]", "Worker [MB]", "Disk [MB]")
    tables.header("Rows", "Jobs", "Table [s]", "With charts [s]", *sizes, "Speed", "Memory")
    first = None
    for rows in arguments.rows:
        for jobs in arguments.jobs:
            run = run_sweep(rows, jobs, SIMPLE_MIX if arguments.simple else MIX)
            first = first or run
            figures = (run.rows, jobs, run.table_seconds, run.seconds, run.main_mb, run.worker_mb, run.disk_mb)
            ratios = (first.ms_per_row / run.ms_per_row, run.peak_mb / first.peak_mb)
            tables.row(*(f"{figure:,.0f}" for figure in figures), *(f"{ratio:.2f}" for ratio in ratios))
    print("\nSpeed (rows a second) and memory (the largest process) are ratios to the first line.")


if __name__ == "__main__":
    main()
