"""ns-3 as a backend: compiles ns3-star.cc when it has changed, and starts it for each run."""

import fcntl
import hashlib
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).with_suffix(".cc")
BUILD = SOURCE.with_name(".ns3-build")
LIBRARIES = ["core", "network", "mobility", "propagation", "wifi"]

PASSED = ["nodes", "payload_bytes", "cw_min", "cw_max", "queue_frames", "warmup_s", "duration_s", "seed"]
# Of the parameters in the spec's `models`, ns3-star.cc has these built in. The rest of it is 802.11a's defaults.
FIXED = {"phy": "802.11a", "duplex": "half", "rho": 1, "mac_header_bytes": 32}


def build() -> Path:
    program = BUILD / hashlib.sha256(SOURCE.read_bytes()).hexdigest()[:16]
    BUILD.mkdir(exist_ok=True)
    (BUILD / ".gitignore").write_text("*\n")
    # Several of these scripts run at once.
    with open(BUILD / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not program.exists():
            partial = program.with_suffix(".partial")
            libraries = [f"-lns3-{name}" for name in LIBRARIES]
            subprocess.run(["g++", "-O2", "-std=c++17", str(SOURCE), "-o", str(partial), *libraries], check=True)
            partial.rename(program)
    return program


def number(run: dict[str, Any], name: str, words: dict[str, int]) -> float:
    value = run[name]
    if isinstance(value, str) and value in words:
        return words[value]
    if not isinstance(value, int | float):
        sys.exit(f"`{name}` must be one number here, and is {value}")
    return value


def arguments(run: dict[str, Any]) -> list[str]:
    for name, value in FIXED.items():
        if run[name] != value:
            sys.exit(f"{SOURCE.name} has only `{name}: {value}`, and was asked for {run[name]}")
    values = {name: number(run, name, {}) for name in [*PASSED, "station_groups"]}
    values["retry_limit"] = number(run, "retry_limit", {"unlimited": 2**31})
    for name in ["uplink_fps", "downlink_fps"]:
        values[name] = number(run, name, {"saturated": -1})
    return [f"--{name}={value}" for name, value in values.items()]


def main() -> None:
    program = build()
    for line in sys.stdin:
        run = json.loads(line)
        answer = subprocess.check_output([str(program), *arguments(run)], stdin=subprocess.DEVNULL)
        # With its input echoed, each answer is checked and cached as it comes.
        print(json.dumps(run | json.loads(answer)))


if __name__ == "__main__":
    main()
