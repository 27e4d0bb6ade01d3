"""Moves a Spark job's results into place, all or none, wherever its folder is."""

import shutil
from pathlib import Path
from typing import Any, Protocol


class Files(Protocol):
    def names(self, folder: str) -> list[str]: ...
    def rename(self, source: str, target: str) -> None: ...
    def delete(self, folder: str) -> None: ...


class LocalFiles:
    """For `file://` addresses. Unlike Hadoop's, it needs no JVM in the driver, which Spark Connect lacks."""

    def path(self, address: str) -> Path:
        return Path(address.removeprefix("file://"))

    def names(self, folder: str) -> list[str]:
        return [path.name for path in self.path(folder).iterdir()]

    def rename(self, source: str, target: str) -> None:
        self.path(source).rename(self.path(target))

    def delete(self, folder: str) -> None:
        shutil.rmtree(self.path(folder), ignore_errors=True)


class HadoopFiles:
    def __init__(self, spark: Any, folder: str) -> None:
        self.path = spark._jvm.org.apache.hadoop.fs.Path
        self.system = self.path(folder).getFileSystem(spark._jsc.hadoopConfiguration())

    def names(self, folder: str) -> list[str]:
        return [status.getPath().getName() for status in self.system.listStatus(self.path(folder))]

    def rename(self, source: str, target: str) -> None:
        if not self.system.rename(self.path(source), self.path(target)):
            raise OSError(f"Could not move {source} to {target}")

    def delete(self, folder: str) -> None:
        self.system.delete(self.path(folder), True)


class NotPutBack(OSError):
    """The folder aside then holds earlier results, and has to stay."""


def replace_all(files: Files, written: dict[str, str], out: str, aside: str) -> None:
    """`written` has the place of each result by its name. What they replace goes into `aside`."""
    present = files.names(out)
    moves = [(f"{out}/{name}", f"{aside}/{name}.replaced") for name in written if name in present]
    moves += [(source, f"{out}/{name}") for name, source in written.items()]
    for done, (source, target) in enumerate(moves):
        try:
            files.rename(source, target)
        except Exception:
            try:
                for earlier_source, earlier_target in reversed(moves[:done]):
                    files.rename(earlier_target, earlier_source)
            except Exception as error:
                raise NotPutBack(f"The earlier results could not be put back, and are in {aside}") from error
            raise
