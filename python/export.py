"""Writes a front page, and a page and slides for each executed notebook, into a folder.

Usage: export.py WORKSPACE FOLDER LINKS NOTEBOOK..., where LINKS is `SiteLinks` of pages.ts as JSON, or null.
"""

import json
import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any, Optional
from urllib.parse import quote, unquote, urlsplit

import jinja2
import nbformat
from bs4 import BeautifulSoup
from cell_html import Cell, Renderer

TEMPLATES = Path(__file__).parent / "templates"
# Without a site to run in, the buttons lead to this part of the front page.
HOW_TO_RUN = "index.html#run"


class Lesson:
    def __init__(self, workspace: Path, path: Path, names: list[str], links: Any) -> None:
        self.name = path.stem
        self.names = names
        self.run = links["run"].get(self.name) if links else HOW_TO_RUN
        self.practise = links["practise"].get(self.name) if links else None
        self.has_site = bool(links)

        try:
            cells = nbformat.read(path, as_version=4).cells
        except (ValueError, nbformat.ValidationError) as error:
            sys.exit(f"{path} is not a notebook: {error}")
        renderer = Renderer(workspace / "notebooks", self.address_of)
        self.cells = [cell for cell in map(renderer.cell, cells) if cell.text or cell.code]
        self.sections = renderer.sections
        self.is_on_sample = any(cell.get("id") == "sample-warning" for cell in cells)

        # Its title is its first heading, and its summary the paragraph below.
        heading = BeautifulSoup("".join(cell.text for cell in self.cells), "html.parser").h1
        below = heading.find_next_sibling() if heading else None
        self.title = heading.get_text() if heading else self.name
        self.summary = below.get_text() if below and below.name == "p" else ""
        if not heading:
            self.cells.insert(0, Cell({}, text=renderer.markdown(f"# {self.name}")))
        if not links and any("](practice/" in cell.source for cell in cells[-1:]):
            self.practise = HOW_TO_RUN

    def address_of(self, link: str) -> Optional[str]:
        """Where a link in the notebook leads from its page. Nowhere, for a file that has no page."""
        scheme, host, path, _, section = urlsplit(link)
        if scheme or host or not path:
            return link
        name = unquote(path).removeprefix("./").removesuffix(".ipynb")
        if name in self.names:
            return f"{quote(name)}.html" + (f"#{section}" if section else "")
        if not name.startswith("practice/") or not self.run:
            return None
        return re.sub(r"[^/=]+\.ipynb", lambda _: path, self.run) if self.has_site else HOW_TO_RUN

    def slides(self) -> list[list[Cell]]:
        """A slide is a piece of text with the code that follows it, up to one output. slides.js fits it."""
        slides: list[list[Cell]] = []
        is_full = True
        for cell in self.cells:
            kind = cell.metadata.get("slideshow", {}).get("slide_type")
            if kind in ("skip", "notes"):
                continue
            for text in [cell.text] if kind else re.split(r"(?<=\n)(?=<h[23] )", cell.text):
                starts = kind in ("slide", "subslide") if kind else is_full or text.startswith(("<h2", "<h3"))
                if starts or not slides:
                    slides.append([])
                slides[-1].append(replace(cell, text=text))
                is_full = bool(cell.outputs)
        return slides


def main(workspace: Path, folder: Path, links: Any, paths: list[Path]) -> None:
    lessons = [Lesson(workspace, path, [each.stem for each in paths], links) for path in paths]
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )

    def write(name: str, template: str, **values: Any) -> None:
        html = templates.get_template(template).render(lessons=lessons, links=links, **values)
        (folder / name).write_text(html, encoding="utf-8")

    for previous, lesson, following in zip([None, *lessons], lessons, [*lessons[1:], None]):
        write(f"{lesson.name}.html", "page.html.j2", lesson=lesson, previous=previous, following=following)
        write(f"{lesson.name}.slides.html", "slides.html.j2", lesson=lesson)
    cells = (cell for lesson in lessons for cell in lesson.cells)
    taste = next((cell for cell in cells if "front-page" in cell.metadata.get("tags", [])), None)
    write("index.html", "front.html.j2", taste=taste)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), json.loads(sys.argv[3]), [Path(name) for name in sys.argv[4:]])
