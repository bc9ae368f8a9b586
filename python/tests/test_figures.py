import json
import shutil
import sys
from base64 import b64decode
from io import BytesIO
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from matplotlib import pyplot as plt
from matplotlib.axes import Axes
from matplotlib.colors import to_hex

import ibfd_pipeline as ibfd
from ibfd_pipeline._plot.text import mathtext


def drawn(figure: ibfd.Figure) -> Any:
    ax = figure.plot()
    # A label that matplotlib cannot set shows only now.
    plt.savefig(BytesIO(), format="svg")
    return ax


def texts(labels: Any) -> list[str]:
    return [label.get_text() for label in labels]


def downlink_timeline(settings: dict[str, Any], x_range: list[int]) -> ibfd.Figure:
    fixed = {"phy": "802.11a", "duplex": "half", "uplink_fps": 0, "runs": 1, "warmup_s": 0, "duration_s": 0.05}
    experiment = {"backends": "simulation-detailed", "keep": "trace", "set": fixed | settings, "accept": "unsettled"}
    figure = {"kind": "timeline", "x_range": x_range}
    return ibfd.run({"experiments": {"e": experiment}, "figures": {"air": figure}}).figures["air"]


def test_a_notebook_gets_the_reports_picture_at_a_readable_width(study: ibfd.Results) -> None:
    png, size = study.figures["lines"]._repr_png_()
    assert b64decode(png) == (study.folder / "figures/lines.png").read_bytes()
    assert (size, study.figures["air"]._repr_png_()[1]) == ({"width": 325}, {"width": 910})


def test_data_has_exact_values_and_the_specs_own_names(study: ibfd.Results) -> None:
    rows = study.summary.query("rho == 0.3 and nodes == 5 and backend == 'analytic-cascade'")
    assert study.figures["cases"].data[["x", "y"]].to_numpy().tolist() == [
        [case, value] for case, value in zip(["NA", "+IBFD"], rows["throughput_mbps"], strict=True)
    ]
    bars = study.figures["bars"].data
    assert (set(bars["series"]), set(bars["x"])) == ({"NA, simulation", "+IBFD, simulation"}, {2, 5, 10})


def test_lines_have_the_same_series_and_looks(study: ibfd.Results) -> None:
    figure = study.figures["lines"]
    ax = drawn(figure)
    curves = [curve[["x", "y"]].to_numpy().tolist() for _, curve in figure.data.groupby("series", sort=False)]
    assert [line.get_xydata().tolist() for line in ax.lines] == curves
    model, simulation = ax.lines[:2]
    assert (model.get_linestyle(), model.get_marker(), model.get_color()) == ("-", "None", "#999999")
    assert (simulation.get_linestyle(), simulation.get_marker()) == ("None", "o")
    half_widths = [(top[1] - bottom[1]) / 2 for bars in ax.collections for bottom, top in bars.get_segments()]
    assert np.allclose(half_widths, figure.data["y_ci95"].dropna())
    assert (ax.get_ylim(), ax.get_xlabel()) == ((0, 200), "Number of nodes")
    assert ax.get_ylabel() == r"$\bar{S} \leq \frac{1}{2}$ at \$5"
    assert len(ax.get_legend().get_texts()) == 4


def test_plot_draws_on_the_axes_that_it_is_given(study: ibfd.Results) -> None:
    _, (left, right) = plt.subplots(1, 2)
    assert study.figures["lines"].plot(right, legend=False) is right
    assert (len(left.lines), len(right.lines), right.get_legend()) == (0, 4, None)
    assert len(plt.get_fignums()) == 1


def test_what_was_drawn_before_stays_in_view(study: ibfd.Results) -> None:
    _, (left, right) = plt.subplots(1, 2, sharey=True)
    left.plot([0, 1], [100, 300])
    study.figures["lines"].plot(right)
    assert right.get_ylim()[0] == 0
    assert right.get_ylim()[1] >= 300
    assert right.get_xlim()[0] > 1


def test_a_tail_is_a_staircase_on_a_log_axis(study: ibfd.Results) -> None:
    ax = drawn(study.figures["tail"])
    assert ax.get_yscale() == "log"
    assert ax.lines[0].get_xydata().tolist() == study.figures["tail"].data[["x", "y"]].to_numpy().tolist()


@pytest.mark.parametrize(
    ("key", "values", "labels"),
    [
        ("nodes", [3, 5, 10, 20, 40], ["3", "5", "10", "20", "40"]),
        ("rho", [0.01, 0.3, 1], ["0.01", "0.02", "0.05", "0.1", "0.2", "0.5", "1"]),
        ("payload_bytes", range(1000, 7001, 500), ["1000", "2000", "3000", "4000", "5000", "6000", "7000"]),
    ],
)
def test_a_log_axis_has_plain_labels_that_never_overprint(key: str, values: Any, labels: list[str]) -> None:
    lines = {"x": key, "y": "throughput_mbps", "x_scale": "log", "y_scale": "log"}
    experiment = {"backends": "analytic-cascade", "sweep": {key: values}}
    figure = ibfd.run({"experiments": {"e": experiment}, "figures": {"f": lines}}).figures["f"]
    for size_in in [(2, 1.5), (3.5, 2.6), (9, 4)]:
        canvas, ax = plt.subplots(figsize=size_in, layout="constrained")
        figure.plot(ax)
        canvas.draw_without_rendering()
        for axis in (ax.xaxis, ax.yaxis):
            boxes = [label.get_window_extent() for label in axis.get_ticklabels(which="both") if label.get_text()]
            assert len(boxes) > 1
            assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert texts(ax.get_xticklabels()) == labels


@pytest.mark.filterwarnings("ignore:.*not drawn:ibfd_pipeline.PipelineWarning")
@pytest.mark.parametrize(("missing", "scale"), [("NA", "linear"), ("0", "log")])
def test_a_line_is_broken_where_a_value_is_not_drawn(missing: str, scale: str) -> None:
    values = [missing, 10, 20, missing, missing, 50, missing, 70, 80, missing]
    rows = [f"{nodes},{value}" for nodes, value in enumerate(values, start=2)]
    Path("lab.csv").write_text("\n".join(["nodes,throughput_mbps", *rows]))
    spec = {
        "backends": {"lab": {"data": "lab.csv"}},
        "experiments": {"e": {"backends": "lab", "sweep": {"nodes": range(2, 12)}}},
        "figures": {"f": {"x": "nodes", "y": "throughput_mbps", "y_scale": scale}},
    }
    (line,) = drawn(ibfd.run(spec).figures["f"]).lines
    np.testing.assert_array_equal(line.get_ydata(), [10, 20, np.nan, 50, np.nan, 70, 80])
    assert line.get_xdata()[line.get_markevery()].tolist() == [3, 4, 7, 9, 10]


@pytest.mark.filterwarnings("ignore:.*no room for the last:ibfd_pipeline.PipelineWarning")
def test_a_legend_does_not_grow_without_limit(spec: dict[str, Any]) -> None:
    references = [{"label": f"lab {number}", "points": [[3, number]]} for number in range(200)]
    results = ibfd.run(spec | {"figures": {"f": {"x": "nodes", "y": "throughput_mbps", "reference": references}}})
    ax = results.figures["f"].plot()
    assert (len(ax.lines), len(ax.get_legend().get_texts())) == (202, 96)


def test_only_the_bars_of_a_group_take_room_in_it(study: ibfd.Results) -> None:
    ax, data = drawn(study.figures["bars"]), study.figures["bars"].data
    assert [bar.get_height() for bar in ax.patches] == data["y"].tolist()
    ticks = texts(ax.get_xticklabels())
    offsets = [bar.get_center()[0] - ticks.index(str(x)) for bar, x in zip(ax.patches, data["x"], strict=True)]
    sides = [0 if x == 2 else -1 if "NA" in name else 1 for name, x in zip(data["series"], data["x"], strict=True)]
    assert np.allclose(offsets, np.multiply(sides, ax.patches[0].get_width() / 2))
    assert ax.get_ylim()[0] == 0


def test_a_case_has_one_colour_in_every_chart(study: ibfd.Results) -> None:
    colors = [
        list(dict.fromkeys(to_hex(bar.get_facecolor()) for bar in drawn(study.figures[name]).patches))
        for name in ("cases", "bars")
    ]
    assert colors[0] == colors[1]
    assert len(colors[0]) == 2


def test_a_heat_map_has_each_value_at_its_ticks(study: ibfd.Results) -> None:
    ax = drawn(study.figures["heat"])
    rows = study.summary.query("case == '+IBFD' and backend == 'simulation'")
    grid = rows.pivot(index="rho", columns="nodes", values="throughput_mbps")
    assert ax.collections[0].get_array().ravel().tolist() == grid.to_numpy().ravel().tolist()
    assert (texts(ax.get_xticklabels()), texts(ax.get_yticklabels())) == (["2", "5", "10"], ["0.3", "0.9"])
    assert ax.collections[0].colorbar.ax.get_ylabel() == "Throughput (Mb/s)"


def test_a_timeline_has_each_frame_in_its_lane_and_its_padding(study: ibfd.Results) -> None:
    ax, data = drawn(study.figures["air"]), study.figures["air"].data
    boxes = {
        bars.get_label(): [(bar.get_center()[1], bar.get_x(), bar.get_width()) for bar in bars]
        for bars in ax.containers
    }
    sent, padded = data.query("frame == 'data'"), data.query("padding_us > 0")
    assert np.allclose(boxes["Data"], np.c_[sent["node"], sent["start_us"], sent["end_us"] - sent["start_us"]])
    assert np.allclose(
        boxes["Padding"], np.c_[padded["node"], padded["end_us"] - padded["padding_us"], padded["padding_us"]]
    )
    assert len(boxes["Collided"]) == (data["outcome"] == "collided").sum()
    assert texts(ax.get_yticklabels())[0] == "AP"
    assert ax.yaxis_inverted()


def test_a_frame_that_outlasts_the_axis_has_an_arrow_at_that_edge() -> None:
    # The AP's first frame starts within 169 µs, and takes 2 ms at 6 Mb/s.
    ax = drawn(downlink_timeline({"nodes": 2, "data_rate_mbps": 6, "basic_rate_mbps": 6}, [500, 1000]))
    assert "Cut off" in texts(ax.get_legend().get_texts())
    assert [list(arrows.get_ydata()) for arrows in ax.lines] == [[0], [0]]
    for limits, lanes in [((0, 1000), [[], [0]]), ((500, 3000), [[0], []]), ((0, 3000), [[], []])]:
        ax.set_xlim(limits)
        assert [list(arrows.get_ydata()) for arrows in ax.lines] == lanes


def test_a_crowded_timeline_has_the_reports_lanes() -> None:
    # In each of 50 cells that are too far apart to meet, only the AP sends in the first 200 µs.
    cells = {"layout": "ring", "cells": 50, "cell_spacing_m": 5000, "nodes": 2, "energy_threshold_dbm": -82}
    with pytest.warns(ibfd.PipelineWarning, match="no lane for 18"):
        ax = drawn(downlink_timeline(cells, [0, 200]))
    assert texts(ax.get_yticklabels()) == [f"AP {cell}" for cell in range(1, 33)]
    assert (len(ax.patches), texts(ax.texts)) == (32, ["Senders not shown: 18"])
    assert ax.figure.get_figheight() <= 10


def test_panels_take_an_axes_each(study: ibfd.Results) -> None:
    bars, heat = drawn(study.figures["both"])
    assert [ax.get_title("left") for ax in (bars, heat)] == ["(a)", "(b)"]
    assert [bar.get_height() for bar in bars.patches] == study.figures["bars"].data["y"].tolist()
    assert sorted(heat.collections[0].get_array().flat) == sorted(study.figures["heat"].data["y"])

    _, grid = plt.subplots(2, 1, squeeze=False)
    assert study.figures["both"].plot(grid) == list(grid.flat)
    with pytest.raises(ValueError, match="needs 2 axes, and got 1"):
        study.figures["both"].plot(plt.gca())


def test_results_with_no_descriptions_are_drawn_from_their_csv(study: ibfd.Results) -> None:
    manifest = Path(shutil.copytree(study.folder, "old"), "manifest.json")
    stored = json.loads(manifest.read_text())
    stored["files"] = {name: checksum for name, checksum in stored["files"].items() if not name.endswith(".json")}
    manifest.write_text(json.dumps(stored))
    figures = ibfd.load("old").figures

    assert [y for line in drawn(figures["lines"]).lines for y in line.get_ydata()] == list(figures["lines"].data["y"])
    assert texts(drawn(figures["cases"]).get_xticklabels()) == ["NA", "+IBFD"]
    assert [type(ax) for ax in drawn(figures["both"])] == [Axes, Axes]


def test_a_diagram_has_no_numbers_and_a_wrong_name_lists_the_right_ones(study: ibfd.Results) -> None:
    with pytest.raises(ibfd.PipelineError, match="`network` has no numbers"):
        study.figures["network"].plot()
    with pytest.raises(KeyError, match="the figures are air, bars, both"):
        study.figures["ari"]


def test_only_plot_needs_matplotlib(study: ibfd.Results, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    figure = ibfd.load(study.folder).figures["bars"]
    assert len(figure.data) == 5
    with pytest.raises(ImportError, match="pip install matplotlib"):
        figure.plot()


@pytest.mark.parametrize(
    ("label", "translated"),
    [
        ("costs $5 to $10", r"costs \$5 to \$10"),
        ("_old", "\N{ZERO WIDTH SPACE}_old"),
        ("$ x $", r"\$ x \$"),
        (r"$\rho \ge 5%$, $n \ne 2$", r"$\rho \geq 5\%$, $n \neq 2$"),
        (r"$P_\text{no ACK}$", r"$P_\mathrm{no\ ACK}$"),
        (r"$\frac12 + \frac\rho{n_{1}} + \frac{a}b$", r"$\frac{1}{2} + \frac{\rho}{n_{1}} + \frac{a}{b}$"),
        (r"$\unheard{x}$", r"\$\unheard{x}\$"),
    ],
)
def test_labels_are_put_in_matplotlibs_dialect(label: str, translated: str) -> None:
    assert mathtext(label) == translated
