import subprocess
from pathlib import Path
from typing import Any

import pytest

import ibfd_pipeline as ibfd


def test_check_gives_the_stored_verdicts(study: ibfd.Results) -> None:
    check = ibfd.check(study.folder)
    assert check
    assert check.claims["verdict"].tolist() == ["holds", "unchecked"]
    assert check.claims.equals(study.claims)
    assert "Two nodes never collide" in repr(check)


def test_a_failed_claim_makes_check_false(study: ibfd.Results) -> None:
    check = ibfd.check(study, {"claims": {"Fast": {"from": "close_up", "metric": "throughput_mbps", "at_least": 1e4}}})
    point = study.summary.iloc[-1]
    assert not check
    claim = check.claims.iloc[0]
    assert claim["verdict"] == "fails"
    assert (claim["measured"], claim["measured_ci95"]) == (point["throughput_mbps"], point["throughput_mbps_ci95"])


def test_a_claim_that_cannot_be_judged_fails_check_but_not_load(spec: dict[str, Any]) -> None:
    spec["claims"] = {"Fair": {"metric": "jain_fairness", "at_least": 0.9}}
    with pytest.warns(ibfd.PipelineWarning):
        folder = ibfd.run(spec, no_report=True).folder
    with pytest.raises(ibfd.PipelineError, match="`Fair` cannot be judged"):
        ibfd.check(folder)
    with (
        pytest.warns(ibfd.PipelineWarning, match="null at all its points"),
        pytest.warns(ibfd.PipelineWarning, match="`Fair` cannot be judged"),
    ):
        assert ibfd.load(folder).claims["verdict"].tolist() == ["error"]


def test_only_check_warns_that_there_are_no_claims(spec: dict[str, Any]) -> None:
    results = ibfd.load(ibfd.run(spec, no_report=True).folder)
    assert results.claims.empty
    assert "verdict" in results.claims
    with pytest.warns(ibfd.PipelineWarning, match="no `claims`"):
        ibfd.check(results)


def test_diff_compares_two_runs_into_one_folder(spec: dict[str, Any]) -> None:
    spec["claims"] = {"Fast": {"metric": "throughput_mbps", "case": "IBFD", "at_least": 150}}
    old = ibfd.run(spec, no_report=True)
    new = ibfd.run(spec, set={"rho": 0.1}, no_report=True)
    diff = ibfd.diff(old, new, plots="changes")
    assert diff
    assert diff.counts["changed"] == 4
    assert diff.points[["case", "nodes"]].equals(old.summary[["case", "nodes"]])
    throughput = diff.metrics.query("metric == 'throughput_mbps'")
    assert throughput["old"].tolist() == old.summary["throughput_mbps"].tolist()
    assert throughput["new"].tolist() == new.summary["throughput_mbps"].tolist()
    assert diff.flipped_claims.to_numpy().tolist() == [["Fast", "holds", "fails"]]
    assert "rho" in diff.causes[0]
    assert diff.causes[0] in repr(diff)
    assert list(Path("changes").glob("*.png"))
    assert not ibfd.diff(old, new, rtol=10, atol=1)


def test_an_own_parameter_keeps_its_column_in_a_diff(spec: dict[str, Any]) -> None:
    spec["parameters"] = {"status": {"default": 1}}
    spec["metrics"] = {"twice": {"formula": "2 * status"}}
    results = ibfd.run(spec, set={"status": [1, 2]}, no_report=True)
    points = ibfd.diff(results, results).points
    assert (set(points["swept_status"]), set(points["status"])) == ({1, 2}, {"identical"})


def test_diff_and_check_take_git_revisions(spec: dict[str, Any]) -> None:
    spec["claims"] = {"Alive": {"metric": "throughput_mbps", "at_least": 1}}
    ibfd.run(spec, out="mine", no_report=True)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "mine"], [*author, "commit", "--message=Results"]):
        subprocess.run(["git", *command], check=True, capture_output=True)

    same = ibfd.diff("HEAD:mine", "mine", exact=True)
    assert not same
    assert same.metrics.empty
    assert ibfd.diff("HEAD:mine", ibfd.run(spec, out="mine", set={"cw_min": 32}, no_report=True))
    assert ibfd.check("HEAD:mine")
    with pytest.raises(ibfd.PipelineError, match="neither a folder nor a REV:PATH"):
        ibfd.diff("HEAD~1:mine", "mine")
    with pytest.raises(ibfd.PipelineError, match="`load` needs a folder"):
        ibfd.load("HEAD:mine")


def test_load_recalls_corrected_results_and_diff_names_the_correction(project: Path) -> None:
    with pytest.warns(ibfd.DoubtWarning, match="`corrected`"):
        old = ibfd.load(project / "tests/data/third-node")
    changes = ibfd.diff(old, ibfd.run(old.folder / "spec.yaml", out="new", no_report=True))
    assert [correction["settings"] for correction in changes.corrections] == ["`three_node` in a layout"]
    assert changes.unexplained == []
