"""The files of an optimisation: its pages, its tables, and the winner as a bridge file."""

import json
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from charts.files.saving import save_all
from charts.model.sections import WELDED
from charts.render.csv_text import records_csv
from charts.render.drawing.export import canvas_bytes
from charts.render.drawing.fonts import watching_letters
from charts.render.drawing.pdf import pdf_bytes
from charts.render.first_release import is_table_of, is_untouched
from charts.render.optimiser import wording
from charts.render.optimiser.pages import design_page, search_page, workshop_page
from charts.render.text import formats
from charts.studies.optimiser.journal import ANSWER
from charts.studies.optimiser.optimum import Optimum
from charts.studies.optimiser.tables import TABLES

PAGES, BEST, MISS = "optimum.pdf", "best.toml", "nearest-miss.toml"
OUTPUTS = (PAGES, BEST, MISS, ANSWER, *(f"{name}.csv" for name in TABLES))


def write_optimum(folder: Path, optimum: Optimum) -> list[Path]:
    """Write every file of an optimisation. A design that fails is never written under the winner's name."""
    lead = f"# {wording.heading(optimum)}" + ("" if optimum.passes else ": this nearest miss FAILS") + ".\n"
    files = {
        BEST if optimum.passes else MISS: (lead + optimum.bridge.to_toml()).encode(),
        ANSWER: json.dumps(optimum.to_dict(), indent=2, allow_nan=False).encode(),
    }
    drawn = _drawn(optimum, ("pdf",))
    return save_all(folder, {PAGES: drawn.pop(PAGES), **files, **drawn}, recognise=partial(_is_earlier_output, optimum))


def draw_optimum(folder: Path, optimum: Optimum, kinds: Sequence[str] = ("pdf",)) -> list[Path]:
    """Write the pages and the tables alone. They can be made again from the study at any time."""
    files = _drawn(optimum, kinds)
    folder.mkdir(parents=True, exist_ok=True)
    return save_all(folder, files, recognise=partial(_is_earlier_output, optimum))


def _is_earlier_output(optimum: Optimum, path: Path) -> bool:
    return is_table_of(path, optimum.findings.tables()[path.stem]) if path.stem in TABLES else is_untouched(path)


def _drawn(optimum: Optimum, kinds: Sequence[str]) -> dict[str, bytes]:
    with watching_letters():
        pages = {"design": design_page(optimum)}
        if optimum.findings.best.passes:
            pages["search"] = search_page(optimum)
        if optimum.passes and optimum.findings.origin.is_current and optimum.findings.best.series == WELDED:
            pages["workshop"] = workshop_page(optimum)
        title = f"{wording.heading(optimum)}: {formats.summary(optimum.bridge)}"
        files = {PAGES: pdf_bytes(list(pages.values()), title)}
        files |= {f"{name}.csv": records_csv(rows) for name, rows in optimum.findings.tables().items() if rows}
        for kind in (kind for kind in kinds if kind != "pdf"):
            files |= {f"optimum-{name}.{kind}": canvas_bytes(page, kind) for name, page in pages.items()}
    return files
