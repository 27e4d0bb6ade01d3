"""Writes the published data several times over, with new apps, users, chapters and courses in each copy."""

import sys
import zipfile
from pathlib import Path

DATA = Path("data")
# Ten copies share a catalogue and bring new users. Then the catalogue grows too.
COPIES_PER_CATALOGUE = 10


def playstore(folder: Path, copies: int) -> None:
    with zipfile.ZipFile(DATA / "playstore" / "google-play-store-apps.zip") as archive:
        for name in ["googleplaystore.csv", "googleplaystore_user_reviews.csv"]:
            header, *lines = archive.read(name).splitlines()
            with (folder / name).open("wb") as file:
                file.write(header + b"\n")
                for copy in range(copies):
                    mark = b"%d " % copy if copy else b""
                    file.writelines(
                        (b'"' + mark + line[1:] if line.startswith(b'"') else mark + line) + b"\n"
                        for line in lines
                    )


def rows(name: str) -> list[list[str]]:
    return [line.split(",") for line in (DATA / "courses" / name).read_text().splitlines() if line]


def courses(folder: Path, copies: int) -> None:
    for name in ["views-1.csv", "views-2.csv", "views-3.csv"]:
        views = [(int(user), int(chapter), time) for user, chapter, time in rows(name)]
        with (folder / name).open("w") as file:
            for copy in range(copies):
                users, chapters = 10_000 * copy, 1000 * (copy // COPIES_PER_CATALOGUE)
                file.writelines(
                    f"{user + users},{chapter + chapters},{time}\n" for user, chapter, time in views
                )
    catalogues = range((copies - 1) // COPIES_PER_CATALOGUE + 1)
    (folder / "chapters.csv").write_text(
        "".join(
            f"{int(chapter) + 1000 * at},{int(course) + 100 * at}\n"
            for at in catalogues
            for chapter, course in rows("chapters.csv")
        )
    )
    (folder / "titles.csv").write_text(
        "".join(
            f"{int(course) + 100 * at},{title}{f' {at}' if at else ''}\n"
            for at in catalogues
            for course, title in rows("titles.csv")
        )
    )


if __name__ == "__main__":
    job, copies, folder = sys.argv[1], int(sys.argv[2]), Path(sys.argv[3])
    folder.mkdir(parents=True, exist_ok=True)
    {"playstore": playstore, "courses": courses}[job](folder, copies)
