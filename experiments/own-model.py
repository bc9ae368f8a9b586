"""Bianchi's model of basic access, as a backend: a line of metrics for each line of parameters."""

import json
import sys
from typing import Any

# Of the parameters in the spec's `models`, these are modelled at one value only.
FIXED = {"duplex": "half", "rho": 1, "symbol_us": 0, "collision_wait": "difs", "retry_limit": "unlimited"}


def attempt_chance(p: dict[str, Any], collision: float) -> float:
    doublings = (p["cw_max"] // p["cw_min"]).bit_length() - 1
    growth = sum((2 * collision) ** stage for stage in range(doublings))
    return float(2 / (1 + p["cw_min"] + collision * p["cw_min"] * growth))


def metrics(p: dict[str, Any]) -> dict[str, float]:
    for name, value in FIXED.items():
        if p[name] != value:
            sys.exit(f"this model has only `{name}: {value}`, and was asked for {p[name]}")
    nodes, low, high = p["nodes"], 0.0, 1.0
    for _ in range(60):
        collision = (low + high) / 2
        tau = attempt_chance(p, collision)
        low, high = (collision, high) if 1 - (1 - tau) ** (nodes - 1) > collision else (low, collision)
    idle, success = (1 - tau) ** nodes, nodes * tau * (1 - tau) ** (nodes - 1)
    data_us = p["phy_header_us"] + 8 * (p["mac_header_bytes"] + p["payload_bytes"] + p["fcs_bytes"]) / p["data_rate_mbps"]
    ack_us = p["sifs_us"] + p["phy_header_us"] + 8 * p["ack_bytes"] / p["basic_rate_mbps"] + p["propagation_us"]
    slot_us = idle * p["slot_us"] + (1 - idle) * (data_us + p["propagation_us"] + p["difs_us"]) + success * ack_us
    return {"throughput_mbps": success * 8 * p["payload_bytes"] / slot_us, "idle_pct": 100 * idle * p["slot_us"] / slot_us}


for line in sys.stdin:
    run = json.loads(line)
    # With its input echoed, each answer is checked and cached as it comes.
    print(json.dumps(run | metrics(run)))
