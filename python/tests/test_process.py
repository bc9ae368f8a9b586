"""Progress and interruption, in a real terminal and a real notebook kernel."""

import os
import pty
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from threading import Thread
from typing import Any

import pytest
from jupyter_client.manager import start_new_kernel

import ibfd_pipeline as ibfd
from ibfd_pipeline._binary import find_binary

TIMEOUT_S = 60
# It takes many seconds, so a test stops it long before its end.
LONG = {"experiments": {"e": {"set": {"runs": 10_000, "duration_s": 200}}}}
# It answers slowly, and hangs at 5 while the file `hang` exists.
MODEL = """
import json, os, sys, time
for line in sys.stdin:
    run = json.loads(line)
    if run["nodes"] == 5 and os.path.exists("hang"):
        with open("pid", "w") as file:
            print(os.getpid(), os.getppid(), file=file)
        time.sleep(600)
    time.sleep(0.2)
    print(json.dumps(run | {"throughput_mbps": run["nodes"]}), flush=True)
"""
HANGING = {
    "backends": {"mine": {"command": [sys.executable, "-c", MODEL]}},
    "experiments": {"e": {"backends": "mine", "sweep": {"nodes": [2, 3, 4, 5]}}},
}
# In the command's place, it takes a while to stop, as when it cancels a Slurm array.
SLOW_TO_STOP = """
import json, os, signal, sys, time
signals = []
signal.signal(signal.SIGINT, lambda *_: signals.append(1))
open("ready", "w").close()
while not signals:
    time.sleep(0.01)
time.sleep(0.5)
group = "own" if os.getpgid(0) == os.getpid() else "shared"
print(json.dumps({"kind": "error", "text": f"signals: {len(signals)}, group: {group}"}), file=sys.stderr)
"""


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + TIMEOUT_S
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def hanging_processes() -> list[int]:
    """The model's and the command's."""
    wait_until(lambda: Path("pid").exists() and Path("pid").read_text())
    return [int(word) for word in Path("pid").read_text().split()]


def exists(process: int) -> bool:
    return Path(f"/proc/{process}").exists()


def has_ended(process: int) -> bool:
    """An orphan stays a zombie where nothing reaps it."""
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2].startswith("Z")
    except OSError:
        return True


def script(call: str, **options: Any) -> "subprocess.Popen[bytes]":
    # A job in the background of a shell starts with SIGINT ignored.
    setup = "import signal, ibfd_pipeline as ibfd; signal.signal(signal.SIGINT, signal.default_int_handler)"
    return subprocess.Popen([sys.executable, "-c", f"{setup}; {call}"], start_new_session=True, **options)


def test_ctrl_c_in_a_terminal_stops_the_run_and_keeps_what_was_done(
    spec: dict[str, Any], capsys: pytest.CaptureFixture[str]
) -> None:
    before = ibfd.run(spec, out="mine", no_report=True)
    screen, terminal = pty.openpty()
    with script(f"ibfd.run({LONG}, out='mine', jobs=1)", stderr=terminal) as python:
        os.close(terminal)
        shown = b""
        while not re.search(rb"\r\[[#.]+\] +[1-9]\d*%", shown):
            shown += os.read(screen, 1000)
        os.killpg(python.pid, signal.SIGINT)
        assert python.wait(TIMEOUT_S) == -signal.SIGINT
    os.close(screen)

    assert not ibfd.diff(before, "mine", exact=True)
    # The bar had reached 1%, which is at least 50 runs however it rounds.
    ibfd.run(LONG, set={"runs": 48}, no_report=True)
    assert "Computed 0 runs; 48 came from the cache" in capsys.readouterr().err


def test_interrupting_a_cell_stops_every_process_and_the_same_call_resumes() -> None:
    Path("hang").touch()
    cell = f"import ibfd_pipeline as ibfd; ibfd.run({HANGING}, allow_commands=True, jobs=1, no_report=True)"
    manager, client = start_new_kernel()
    try:
        client.execute(cell, stop_on_error=False)
        processes = hanging_processes()
        manager.interrupt_kernel()
        printed, error = hear_until_error(client)
        assert error == "KeyboardInterrupt"
        assert not any(map(exists, processes))
        assert re.search(r"\r\[[#.]+\] +\d+%", printed)

        Path("hang").unlink()
        messages: list[dict[str, Any]] = []
        client.execute_interactive(cell, timeout=TIMEOUT_S, output_hook=messages.append)
        assert "Computed 1 run; 3 came from the cache" in "".join(it["content"].get("text", "") for it in messages)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def hear_until_error(client: Any) -> tuple[str, str]:
    """What the cell printed, and the name of its exception."""
    printed = ""
    while (message := client.get_iopub_msg(timeout=TIMEOUT_S))["msg_type"] != "error":
        if message["content"].get("name") == "stdout":
            printed += message["content"]["text"]
    return printed, message["content"]["ename"]


def test_the_command_gets_one_sigint_and_is_waited_for() -> None:
    command = Path("slow-to-stop").absolute()
    command.write_text(f"#!{sys.executable}\n{SLOW_TO_STOP}")
    command.chmod(0o755)
    call = f"ibfd._process.find_binary = lambda: {str(command)!r}; ibfd.run('study.yaml')"
    with script(call, stderr=subprocess.PIPE) as python:
        wait_until(Path("ready").exists)
        os.killpg(python.pid, signal.SIGINT)
        _, told = python.communicate(timeout=TIMEOUT_S)
    assert told.startswith(b"signals: 1, group: own\nTraceback")
    assert told.endswith(b"KeyboardInterrupt\n")


@pytest.mark.filterwarnings("ignore:hang, which the program:ibfd_pipeline.PipelineWarning")
@pytest.mark.parametrize(
    ("ending", "form"),
    [
        (signal.SIGTERM, "run()"),
        (signal.SIGHUP, "run()"),
        (signal.SIGKILL, "run()"),
        (signal.SIGKILL, "import threading; threading.Thread(target=run).start()"),
        (
            signal.SIGTERM,
            "signal.signal(signal.SIGINT, signal.SIG_IGN); signal.signal(signal.SIGTERM, lambda *_: exit()); run()",
        ),
    ],
)
def test_the_command_ends_with_python_and_keeps_what_was_done(
    ending: signal.Signals, form: str, capsys: pytest.CaptureFixture[str]
) -> None:
    Path("hang").touch()
    with script(f"run = lambda: ibfd.run({HANGING}, allow_commands=True, jobs=1); {form}") as python:
        processes = hanging_processes()
        python.send_signal(ending)
        wait_until(lambda: all(map(has_ended, processes)))
    assert not Path("results/stdin/manifest.json").exists()

    Path("hang").unlink()
    ibfd.run(HANGING, allow_commands=True, no_report=True)
    assert "Computed 1 run; 3 came from the cache" in capsys.readouterr().err


def test_the_commands_death_is_an_error() -> None:
    Path("hang").touch()
    Thread(target=lambda: os.kill(hanging_processes()[1], signal.SIGKILL)).start()
    with pytest.raises(ibfd.PipelineError, match="ibfd-pipeline was ended by a signal: Killed"):
        ibfd.run(HANGING, allow_commands=True, set={"nodes": 5})


def test_the_binary_of_this_installation_is_found_with_no_path(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", "")
    find_binary.cache_clear()
    assert subprocess.check_output([find_binary(), "--version"], text=True).split()[1] == ibfd.__version__
