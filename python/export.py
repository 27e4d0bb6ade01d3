"""Writes an index, and a page and slides for each executed notebook, into a folder."""

import copy
import re
import sys
from pathlib import Path
from typing import Any

import jinja2
import nbformat
from nbconvert import HTMLExporter, SlidesExporter

TEMPLATES = Path(__file__).parent / "templates"


def describe(path: Path, notebook: Any) -> dict[str, str]:
    """A lesson's title is its first heading, and its summary the paragraph below."""
    text = "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    opening = re.search(r"^# (.+)\n+((?:.+\n?)*)", text, re.MULTILINE)
    title, summary = opening.groups() if opening else (path.stem, "")
    return {"name": path.stem, "title": title, "summary": summary}


def link_pages(notebook: Any) -> None:
    """Links between lessons lead to their pages. Practice notebooks have none, so they stay as text."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            linked = re.sub(r"\]\((\d\d-[\w-]+)\.ipynb", r"](\1.html", cell.source)
            cell.source = re.sub(r"\[([^\]]+)\]\((practice/[^)]+)\)", r"\1 (`\2`)", linked)


def as_slides(notebook: Any) -> Any:
    """A slide is a piece of text with the code that follows it, up to one output."""
    slides = copy.deepcopy(notebook)
    is_full = True
    for cell in slides.cells:
        is_heading = cell.cell_type == "markdown" and cell.source.startswith("##")
        cell.metadata.setdefault("slideshow", {"slide_type": "slide" if is_full or is_heading else "-"})
        is_full = bool(cell.get("outputs"))
    return slides


def main(folder: Path, paths: list[Path]) -> None:
    notebooks = [nbformat.read(path, as_version=4) for path in paths]
    lessons = [describe(path, notebook) for path, notebook in zip(paths, notebooks)]
    shared = {
        "extra_template_paths": [str(TEMPLATES)],
        "exclude_input_prompt": True,
        "exclude_output_prompt": True,
    }
    page = HTMLExporter(template_file="page.html.j2", **shared)
    slides = SlidesExporter(template_file="slides.html.j2", **shared)
    for at, (lesson, notebook) in enumerate(zip(lessons, notebooks)):
        notebook.metadata["title"] = lesson["title"]
        link_pages(notebook)
        resources = {"lesson": lesson, "next": lessons[at + 1] if at + 1 < len(lessons) else None}
        for exporter, content, suffix in [
            (page, notebook, ".html"),
            (slides, as_slides(notebook), ".slides.html"),
        ]:
            html, _ = exporter.from_notebook_node(content, resources)
            (folder / (lesson["name"] + suffix)).write_text(html, encoding="utf-8")

    on_sample = any(
        notebook.cells[0].get("id") == "sample-warning" for notebook in notebooks if notebook.cells
    )
    index = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True).get_template(
        "contents.html.j2"
    )
    (folder / "index.html").write_text(index.render(lessons=lessons, on_sample=on_sample), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
