"""Rebuilds the example PDFs, and the README's picture of three of their pages."""

import shutil
import tempfile
from pathlib import Path

import pdfplumber
from PIL import Image, ImageOps

import pipebasis

HERE = Path(__file__).parent
N05A = HERE.parents[1] / "bases" / "n05a"

with tempfile.TemporaryDirectory() as folder:
    shutil.copy(*pipebasis.render(pipebasis.run(N05A / "rev-b.toml"), folder, "pdf"), HERE / "n05a-rev-b.pdf")
    changes = pipebasis.diff(N05A / "rev-a.toml", N05A / "rev-b.toml")
    shutil.copy(*pipebasis.render(changes, folder, "pdf"), HERE / "n05a-changes.pdf")

with pdfplumber.open(HERE / "n05a-rev-b.pdf") as report:
    working = next(page for page in report.pages if "Wave height, limited by breaking" in page.extract_text())
    pages = [
        ImageOps.expand(page.to_image(90, antialias=True).original, 1, "#c5ccd4")
        for page in (*report.pages[2:4], working)
    ]
picture = Image.new("RGB", (3 * pages[0].width + 32, pages[0].height), "white")
for n, page in enumerate(pages):
    picture.paste(page, (n * (page.width + 16), 0))
picture.save(HERE.parents[1] / "docs" / "report.png", optimize=True)
