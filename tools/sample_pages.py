"""Run the commands whose pages the manual shows, and picture them in docs/figures: python -m tools.sample_pages"""

import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

from tools.drawings import FOLDER

DPI, GAP = 80, 12
SWEEP = """\
span_m = { from = 10, to = 30, step = 0.5 }
bay_m = { from = 1.8, to = 3.0, step = 0.1 }
ends = ["pinned", 0.5, "clamped"]
series = "HEB"
"""
SAMPLES = {
    "report.png": (
        'check --span 26 --spans 2 --section "HE 1000 B" --report girder.pdf',
        [("girder.pdf", 1), ("girder.pdf", 3), ("girder.pdf", 5)],
    ),
    "sweep.png": (
        "sweep sweep.toml --out sweep --jobs 1",
        [("sweep/maps.pdf", 1), ("sweep/overlays.pdf", 1), ("sweep/lookup.pdf", 1)],
    ),
    "optimum.png": (
        "optimise --basis en --span 30 --series welded --out best --jobs 1",
        [("best/optimum.pdf", 1), ("best/optimum.pdf", 2), ("best/optimum.pdf", 3)],
    ),
}
"""For each picture, the arguments of `charts`, and the pages that stand side by side."""


def _page(path: Path, number: int) -> Image.Image:
    with pypdfium2.PdfDocument(path.read_bytes()) as document:
        return ImageOps.expand(document[number - 1].render(scale=DPI / 72).to_pil().convert("RGB"), 1, "grey")


def picture(arguments: str, pages: list[tuple[str, int]]) -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sweep.toml").write_text(SWEEP, encoding="utf-8")
        command = [sys.executable, "-m", "charts", *shlex.split(arguments)]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(f"charts {arguments} ended with status {done.returncode}:\n{done.stdout}{done.stderr}")
        images = [_page(Path(folder, name), number) for name, number in pages]
    size = (sum(image.width + GAP for image in images) - GAP, max(image.height for image in images))
    sheet, x = Image.new("RGB", size, "white"), 0
    for image in images:
        sheet.paste(image, (x, 0))
        x += image.width + GAP
    return sheet.quantize(256, Image.Quantize.FASTOCTREE)


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for name in sys.argv[1:] or SAMPLES:
        picture(*SAMPLES[name]).save(FOLDER / name, optimize=True)
