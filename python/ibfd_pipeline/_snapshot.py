"""A results folder's files, held in memory so that a later run cannot change them."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ._problems import PipelineError

MANIFEST = "manifest.json"
RUNS = "runs.parquet"
SPEC = "spec.yaml"
FIGURE_SUFFIXES = (".png", ".svg", ".csv", ".json")


class Snapshot:
    """Of a folder that the command has just written or verified. Every file in it belongs to one manifest."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()
        manifest = _read(self.folder / MANIFEST)
        if manifest is None:
            raise self._changed_meanwhile()
        self._checksums: dict[str, str] = json.loads(manifest)["files"]
        self._files = {MANIFEST: manifest}
        for name in self._checksums:
            if _is_data(name) or (name.startswith("figures/") and name.endswith(FIGURE_SUFFIXES)):
                self._take(name)

    @property
    def names(self) -> list[str]:
        """The files that the manifest lists."""
        return list(self._checksums)

    def read(self, name: str) -> bytes:
        if name not in self._files:
            raise PipelineError(f"{self.folder / name} is missing or was edited; `report` writes it again")
        return self._files[name]

    def is_replaced(self) -> bool:
        """Whether the folder now holds other runs."""
        return _read(self.folder / RUNS) != self._files[RUNS]

    @contextmanager
    def on_disk(self) -> Iterator[str]:
        """A folder in which the command finds these results, whatever has become of their own."""
        with TemporaryDirectory(prefix="ibfd-") as scratch:
            # The command locks a folder's parent, which should not be all of /tmp.
            copy = Path(scratch, "results")
            copy.mkdir()
            for name in filter(_is_data, self._files):
                (copy / name).write_bytes(self._files[name])
            yield str(copy)

    def _take(self, name: str) -> None:
        content = _read(self.folder / name)
        if content is not None and _matches(content, self._checksums[name]):
            self._files[name] = content
        elif _is_data(name):
            # As for the command, an edited or missing figure does not make the results damaged.
            raise self._changed_meanwhile()

    def _changed_meanwhile(self) -> PipelineError:
        return PipelineError(f"{self.folder} changed while it was being read; is another run writing to it?")


def _is_data(name: str) -> bool:
    return name in (MANIFEST, SPEC) or (name.endswith(".parquet") and "/" not in name)


def _read(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except OSError:
        return None


def _matches(content: bytes, checksum: str) -> bool:
    if hashlib.sha256(content).hexdigest() == checksum:
        return True
    # Git may have changed the line ends of a text file.
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest() == checksum
