"""Write the README's sample report and its picture:  python -m tests.samples.showcase"""

from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import rigidez

ROOT = Path(__file__).parents[2]
PAGES = ("5 Assembly", "Figure 9.1.")  # after the first, the pages that hold these words


def main():
    report = ROOT / "docs" / "portal.pdf"
    rigidez.write_report(rigidez.analyze(rigidez.read(ROOT / "samples" / "portal.xlsx")), report, detail="full")
    pages = list(pypdfium2.PdfDocument(report))
    texts = [" ".join(page.get_textpage().get_text_range().split()) for page in pages]
    chosen = [pages[0], *(next(p for p, t in zip(pages[1:], texts[1:], strict=True) if h in t) for h in PAGES)]
    pictures = [ImageOps.expand(page.render(scale=1.2).to_pil().convert("RGB"), 6, "#d0d4da") for page in chosen]
    sheet = Image.new("RGB", (sum(picture.width for picture in pictures), pictures[0].height))
    for i, picture in enumerate(pictures):
        sheet.paste(picture, (i * picture.width, 0))
    sheet.quantize(128).save(ROOT / "docs" / "images" / "report.png", optimize=True)


if __name__ == "__main__":
    main()
