"""Starts the command, and passes on its messages as they come."""

import json
import os
import signal
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from tempfile import TemporaryFile
from typing import IO, Any, Literal

from ._binary import NAME, find_binary
from ._console import Console
from ._problems import DoubtWarning, PipelineError, PipelineWarning, warn

Command = Literal["run", "report", "check", "diff", "show"]
# `all` is for the user's own calls, and `nothing` for those that this module makes for itself.
Telling = Literal["all", "warnings", "nothing"]

# Linux allows an argument 128 KiB, and other systems may allow a whole command line little more.
LONGEST_COMMAND_LINE_BYTES = 100_000


class Exit(IntEnum):
    FINE = 0
    # A change, a failed claim, or a doubt under `--strict`.
    FLAGGED = 1


@dataclass
class Outcome:
    """What one call of the command gave."""

    status: int = Exit.FINE
    output: str = ""
    folder: str | None = None
    doubts: list[str] = field(default_factory=list)
    # The messages of the doubts, and of every other caveat.
    caveats: list[dict[str, Any]] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    @property
    def error(self) -> str | None:
        if self.status in (Exit.FINE, Exit.FLAGGED):
            return None
        if self.status < 0:
            return "\n".join([*self.errors, f"{NAME} was ended by a signal: {signal.strsignal(-self.status)}"])
        return "\n".join(self.errors).strip() or f"{NAME} failed with status {self.status}"

    def raise_error(self) -> None:
        if self.error:
            raise PipelineError(self.error)

    def repeat_caveats(self) -> None:
        """Those of stored results, which `check` holds back so that its error comes first."""
        for caveat in self.caveats:
            if caveat["kind"] == "warning":
                warn(caveat["brief"], PipelineWarning)
            elif caveat["kind"] == "status":
                Console(quiet=False).status(caveat["text"])
        self.warn_of_doubts()

    def warn_of_doubts(self) -> None:
        for doubt in self.doubts:
            warn(doubt, DoubtWarning)


def call(command: Command, arguments: Sequence[str], *, stdin: str = "", tell: Telling = "all") -> Outcome:
    """Waits for the command. An error or a doubt is left to the caller, so that results are written before it is raised."""
    listener = _Listener(tell, holds_caveats=command == "check")
    words = [command, *arguments]
    if len(os.fsencode(" ".join(words))) > LONGEST_COMMAND_LINE_BYTES:
        words, stdin = ["--arguments-on-stdin"], f"{json.dumps(words)}\n{stdin}"
    # With files for the other two streams, no full pipe can block the command while we read its messages.
    with TemporaryFile() as source, TemporaryFile() as output:
        source.write(stdin.encode())
        source.seek(0)
        with _start(words, source, output) as process:
            listener.follow(process)
        output.seek(0)
        listener.outcome.output = output.read().decode()
    listener.outcome.status = process.returncode
    return listener.outcome


def _start(arguments: list[str], source: IO[bytes], output: IO[bytes]) -> subprocess.Popen[bytes]:
    binary = find_binary()
    try:
        return subprocess.Popen(
            [binary, "--messages=json", f"--parent={os.getpid()}", *arguments],
            stdin=source,
            stdout=output,
            stderr=subprocess.PIPE,
            # Terminals and Jupyter interrupt a whole process group. Outside ours, the command gets only our one signal.
            start_new_session=True,
        )
    except OSError as error:
        raise PipelineError(f"cannot start {binary}: {error.strerror}") from error


class _Listener:
    def __init__(self, tell: Telling, holds_caveats: bool) -> None:
        self.outcome = Outcome()
        self._console = Console(quiet=tell != "all")
        self._warns = tell != "nothing"
        self._holds_caveats = holds_caveats

    def follow(self, process: subprocess.Popen[bytes]) -> None:
        try:
            self._hear_out(process)
        except BaseException:
            self._stop(process)
            raise
        finally:
            self._console.clear()

    def _stop(self, process: subprocess.Popen[bytes]) -> None:
        """Lets the command end as after Ctrl-C, when it stops its programs and cancels its Slurm array."""
        # In a shell's background job, Python ignores SIGINT, and so does what it starts.
        is_ignored = signal.getsignal(signal.SIGINT) == signal.SIG_IGN
        process.send_signal(signal.SIGTERM if is_ignored else signal.SIGINT)
        self._warns = False
        self._hear_out(process)
        # Its last words say what was stopped.
        for text in self.outcome.errors:
            self._console.status(text)

    def _hear_out(self, process: subprocess.Popen[bytes]) -> None:
        for line in process.stderr or ():
            self._hear(_message(line.decode(errors="replace")))
        process.wait()

    def _hear(self, message: dict[str, Any]) -> None:
        if "caveat" in message:
            self.outcome.caveats.append(message)
        match message["kind"]:
            case "status" | "warning" if self._holds_caveats and "caveat" in message:
                pass
            case "status":
                self._console.status(message["text"])
            case "progress":
                self._console.progress(message["percent"])
            case "warning" if self._warns:
                self._console.clear()
                warn(message.get("brief", message["text"]), PipelineWarning)
            case "doubt":
                self.outcome.doubts.append(message.get("brief", message["text"]))
            case "error":
                self.outcome.errors.append(message["text"])
            case "results":
                self.outcome.folder = message["folder"]


def _message(line: str) -> dict[str, Any]:
    try:
        message = json.loads(line)
    except ValueError:
        message = None
    if isinstance(message, dict) and "kind" in message:
        return message
    # A refused flag, a crash and a missing system library are told in plain text.
    return {"kind": "error", "text": line.rstrip().removeprefix("error: ")}
