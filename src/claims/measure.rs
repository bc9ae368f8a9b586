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

/// The value that a claim is judged by, and what it is the value of.
pub struct Finding {
    pub value: Estimate,
    pub note: String,
}

/// A value of the claim's measure, and where it is. That is spelt only for those that are shown, since it may be long.
#[derive(Clone, Copy)]
struct Measured<'a> {
    value: Estimate,
    group: &'a Group,
    pick: Pick,
}

/// The value that comes nearest to breaking the claim, or breaks it most.
pub fn least_favourable(test: &Test, results: &Results) -> Outcome<Finding> {
    let groups = groups(test, results.query())?;
    let by_group = groups.iter().map(|group| each_point(test, results, group)).collect::<Outcome<Vec<_>>>()?;
    let combined = worst_of(test, by_group.iter().map(|points| combine(test.over, points)))?;
    let mut worst = Finding { value: combined.value, note: describe(test.over, combined, results) };
    if groups.len() > 1 {
        worst.note = format!("worst of {}: {}", groups.len(), worst.note);
    }
    if test.over == Over::Mean {
        // The mean can hold while a point is far off.
        let point = worst_of(test, by_group.into_iter().flatten())?;
        let value = format_number(point.value.value, Precision::Significant(3));
        worst.note += &format!("; worst point {value}{}", at(&describe(Over::Each, point, results)));
    }
    let edges = results.edge_choices(&test.selection, &results.query().uses_of_claim("", test));
    for caveat in results.close_calls(&test.selection).into_iter().chain(edges.into_iter().map(|(_, edge)| edge)) {
        worst.note = format!("{}; {caveat}", worst.note).trim_start_matches("; ").to_owned();
    }
    Ok(worst)
}

fn worst_of<'a>(test: &Test, values: impl DoubleEndedIterator<Item = Measured<'a>>) -> Outcome<Measured<'a>> {
    let excess = |measured: &Measured| test.target.excess(measured.value.value);
    let worst = values.rev().max_by(|a, b| excess(a).total_cmp(&excess(b)));
    worst.ok_or_else(|| Problem::new(test.selection.place, "the claim selects no rows"))
}

fn at(place: &str) -> String {
    if place.is_empty() { String::new() } else { format!(" at {place}") }
}

fn describe(over: Over, Measured { group, pick, .. }: Measured, results: &Results) -> String {
    let keys = if over == Over::Mean { &group.group_keys } else { &group.point_keys };
    let place = pick.describe_by(keys, &results.points);
    let word = match over {
        Over::Each => return place,
        Over::Mean => "mean",
        Over::Min => "smallest",
        Over::Max | Over::Worst => "largest",
    };
    format!("{word} of {}{}", counted(group.terms.len(), "point"), at(&place))
}

fn each_point<'a>(test: &Test, results: &Results, group: &'a Group) -> Outcome<Vec<Measured<'a>>> {
    let measured = |&term: &Term| Ok(Measured { value: measure(test, results, term)?, group, pick: term.pick });
    group.terms.iter().map(measured).collect()
}

/// `points` are those of one group, and never empty.
fn combine<'a>(over: Over, points: &[Measured<'a>]) -> Measured<'a> {
    if over == Over::Mean {
        return Measured { value: mean(points), ..points[0] };
    }
    let mut rising = points.to_vec();
    rising.sort_by(|a, b| a.value.value.total_cmp(&b.value.value));
    rising[if over == Over::Min { 0 } else { rising.len() - 1 }]
}

/// Points share their draws, so their errors may all lean one way: the half widths are averaged, not pooled.
fn mean(points: &[Measured]) -> Estimate {
    let count = points.len() as f64;
    Estimate {
        value: points.iter().map(|point| point.value.value).sum::<f64>() / count,
        ci95: points.iter().map(|point| point.value.ci95).sum::<Option<f64>>().map(|sum| sum / count),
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
