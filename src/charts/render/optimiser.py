"""The files of an optimisation: its pages, its tables, and the winner as a bridge file."""

import json
from pathlib import Path

from charts.model.saving import write_atomically
from charts.render import optimiser_words, words
from charts.render.csv_text import records_csv
from charts.render.optimiser_pages import design_page, search_page
from charts.render.style import save_pdf, styled
from charts.studies.optimiser.findings import TABLES
from charts.studies.optimiser.optimum import Optimum

PAGES, BEST, MISS, JSON = "optimum.pdf", "best.toml", "nearest-miss.toml", "optimum.json"
OUTPUTS = (PAGES, BEST, MISS, JSON, *(f"{name}.csv" for name in TABLES))


def write_optimum(folder: Path, optimum: Optimum) -> list[Path]:
    """A design that fails is never written under the winner's name."""
    lead = f"# {optimiser_words.heading(optimum)}" + ("" if optimum.passes else ": this nearest miss FAILS") + ".\n"
    files = {
        BEST if optimum.passes else MISS: (lead + optimum.bridge.to_toml()).encode(),
        JSON: json.dumps(optimum.to_dict(), indent=2, allow_nan=False).encode(),
    }
    for name, rows in optimum.findings.tables().items():
        if rows:
            files[f"{name}.csv"] = records_csv(rows)
    for name, content in files.items():
        write_atomically(folder / name, content)
    with styled():
        pages = [design_page(optimum), *([search_page(optimum)] if optimum.passes else [])]
        save_pdf(pages, folder / PAGES, f"{optimiser_words.heading(optimum)}: {words.summary(optimum.bridge)}")
    return [folder / name for name in (PAGES, *files)]
