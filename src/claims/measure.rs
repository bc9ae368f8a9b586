//! The values that a claim is about.

use crate::plan::{Pick, Points, group_by};
use crate::results::Results;
use crate::spec::{Key, Measure, Outcome, Over, Problem, Test};
use crate::stats::Estimate;
use crate::tabular::{Precision, counted, format_number};

/// One value that the claim is about.
#[derive(Clone, Copy)]
struct Term {
    pick: Pick,
    /// If the claim compares.
    baseline: Option<usize>,
}

/// Points that `over` combines into one value.
pub struct Group {
    terms: Vec<Term>,
    /// The keys that say which group it is, and those that say which point.
    group_keys: Vec<Key>,
    point_keys: Vec<Key>,
}

pub fn groups(test: &Test, points: Points) -> Outcome<Vec<Group>> {
    let terms = terms(test, points)?;
    let subjects: Vec<usize> = terms.iter().map(|term| term.pick.point).collect();
    let point_keys = points.varying_keys(&subjects);
    let mut group_keys = if test.over == Over::Each {
        point_keys.clone()
    } else {
        [&[Key::Experiment, Key::Case, Key::Backend], &test.per[..]].concat()
    };
    group_keys.retain(|&key| points.varies(&subjects, key));
    let groups = group_by(terms, |term| (points.all[term.pick.point].coordinates(&group_keys), term.pick.station));
    Ok(groups
        .into_iter()
        .map(|(_, terms)| Group { terms, group_keys: group_keys.clone(), point_keys: point_keys.clone() })
        .collect())
}

fn terms(test: &Test, points: Points) -> Outcome<Vec<Term>> {
    let picks = points.pick_all(&test.selection)?;
    let Some((key, value)) = test.measure.baseline() else {
        return Ok(picks.into_iter().map(|pick| Term { pick, baseline: None }).collect());
    };
    let pairs = points.pair(&picks, key, &value, &test.selection)?;
    Ok(pairs.into_iter().map(|(pick, baseline)| Term { pick, baseline: Some(baseline) }).collect())
}

/// A value of the claim's measure, and what it is the value of.
pub struct Finding {
    pub value: Estimate,
    pub note: String,
}

/// The value that comes nearest to breaking the claim, or breaks it most.
pub fn least_favourable(test: &Test, results: &Results) -> Outcome<Finding> {
    let groups = groups(test, results.query())?;
    let findings = groups.iter().map(|group| combine(test, results, group)).collect::<Outcome<Vec<_>>>()?;
    let mut worst = worst_of(test, findings)?;
    if groups.len() > 1 {
        worst.note = format!("worst of {}: {}", groups.len(), worst.note);
    }
    if test.over == Over::Mean {
        // The mean can hold while a point is far off.
        let points = groups.iter().map(|group| each_point(test, results, group)).collect::<Outcome<Vec<_>>>()?;
        let point = worst_of(test, points.into_iter().flatten().collect())?;
        let value = format_number(point.value.value, Precision::Significant(3));
        worst.note += &format!("; worst point {value}{}", at(&point.note));
    }
    let edges = results.edge_choices(&test.selection, &results.query().uses_of_claim("", test));
    for caveat in results.close_calls(&test.selection).into_iter().chain(edges.into_iter().map(|(_, edge)| edge)) {
        worst.note = format!("{}; {caveat}", worst.note).trim_start_matches("; ").to_owned();
    }
    Ok(worst)
}

fn worst_of(test: &Test, findings: Vec<Finding>) -> Outcome<Finding> {
    let excess = |finding: &Finding| test.target.excess(finding.value.value);
    let worst = findings.into_iter().rev().max_by(|a, b| excess(a).total_cmp(&excess(b)));
    worst.ok_or_else(|| Problem::new(test.selection.place, "the claim selects no rows"))
}

fn at(place: &str) -> String {
    if place.is_empty() { String::new() } else { format!(" at {place}") }
}

fn each_point(test: &Test, results: &Results, group: &Group) -> Outcome<Vec<Finding>> {
    let mut findings = Vec::new();
    for &term in &group.terms {
        let note = term.pick.describe_by(&group.point_keys, &results.points);
        findings.push(Finding { value: measure(test, results, term)?, note });
    }
    Ok(findings)
}

fn combine(test: &Test, results: &Results, group: &Group) -> Outcome<Finding> {
    let mut findings = each_point(test, results, group)?;
    let points = counted(findings.len(), "point");
    if test.over == Over::Mean {
        let curve = group.terms[0].pick.describe_by(&group.group_keys, &results.points);
        return Ok(Finding { value: mean(&findings), note: format!("mean of {points}{}", at(&curve)) });
    }
    findings.sort_by(|a, b| a.value.value.total_cmp(&b.value.value));
    let (word, index) = if test.over == Over::Min { ("smallest", 0) } else { ("largest", findings.len() - 1) };
    let extreme = findings.swap_remove(index);
    if test.over == Over::Each {
        return Ok(extreme);
    }
    Ok(Finding { note: format!("{word} of {points}{}", at(&extreme.note)), ..extreme })
}

/// Points share their draws, so their errors may all lean one way: the half widths are averaged, not pooled.
fn mean(findings: &[Finding]) -> Estimate {
    let count = findings.len() as f64;
    Estimate {
        value: findings.iter().map(|finding| finding.value.value).sum::<f64>() / count,
        ci95: findings.iter().map(|finding| finding.value.ci95).sum::<Option<f64>>().map(|sum| sum / count),
    }
}

fn measure(test: &Test, results: &Results, term: Term) -> Outcome<Estimate> {
    let Term { pick: Pick { point, station }, baseline } = term;
    if let Measure::Choice(param) = test.measure {
        let value = results.points[point].scenario.get(param);
        let no_number =
            || Problem::new(test.selection.place, format!("the best `{param}` is `{value}`, which is no number"));
        return value.number().map(Estimate::exact).ok_or_else(no_number);
    }
    let value = match baseline {
        None => results.mean_to_compare(point, station, test.metric),
        Some(baseline) if matches!(test.measure, Measure::Difference { .. }) => {
            results.difference(point, baseline, station, test.metric)
        }
        Some(baseline) => results.change_pct(point, baseline, station, test.metric).map(|change| match test.measure {
            Measure::Cut { .. } => change.scaled(-1.0, 0.0),
            Measure::Disagreement { .. } => Estimate { value: change.value.abs(), ..change },
            _ => change,
        }),
    };
    value.ok_or_else(|| {
        let at = results.query().describe(point);
        let cause = if baseline.is_some() { "is null, or its baseline is null or 0," } else { "is null" };
        Problem::new(test.selection.place, format!("`{}` {cause} at {at}", test.metric))
            .or_better(results.points[point].way_to_get(test.metric))
    })
}
