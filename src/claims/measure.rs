//! The values that a claim is about.

use crate::plan::{Points, group_by};
use crate::results::Results;
use crate::spec::{Coordinate, Key, Measure, Outcome, Over, Problem, Test};
use crate::stats::Estimate;

/// A point, and its baseline if the claim compares.
type Term = (usize, Option<usize>);

/// Points that `over` combines into one value.
pub struct Group {
    terms: Vec<Term>,
    /// The keys that say which group it is, and those that say which point.
    group_keys: Vec<Key>,
    point_keys: Vec<Key>,
}

pub fn groups(test: &Test, points: Points) -> Outcome<Vec<Group>> {
    let selected = points.select_all(&test.selection)?;
    let baseline = match &test.measure {
        Measure::Value => None,
        Measure::Gain { against } | Measure::Cut { against } => Some((Key::Case, Coordinate::Name(against.clone()))),
        Measure::Disagreement { against } => Some((Key::Backend, (*against).into())),
    };
    let terms: Vec<Term> = match baseline {
        Some((key, value)) => points
            .pair(&selected, key, &value, test.selection.place)?
            .into_iter()
            .map(|(point, base)| (point, Some(base)))
            .collect(),
        None => selected.into_iter().map(|point| (point, None)).collect(),
    };
    let subjects: Vec<usize> = terms.iter().map(|term| term.0).collect();
    let point_keys = points.varying_keys(&subjects);
    let mut group_keys = if test.over == Over::Each {
        point_keys.clone()
    } else {
        [&[Key::Experiment, Key::Case, Key::Backend], &test.per[..]].concat()
    };
    group_keys.retain(|&key| points.varies(&subjects, key));
    let groups = group_by(terms, |term| points.all[term.0].coordinates(&group_keys));
    Ok(groups
        .into_iter()
        .map(|(_, terms)| Group { terms, group_keys: group_keys.clone(), point_keys: point_keys.clone() })
        .collect())
}

/// The value that comes nearest to breaking the claim, or breaks it most, and where it is.
pub fn least_favourable(test: &Test, results: &Results) -> Outcome<(Estimate, String)> {
    let groups = groups(test, results.query())?;
    let values = groups.iter().map(|group| combine(test, results, group)).collect::<Outcome<Vec<_>>>()?;
    let worst =
        values.into_iter().rev().max_by(|a, b| test.target.excess(a.0.value).total_cmp(&test.target.excess(b.0.value)));
    let (value, place) = worst.ok_or_else(|| Problem::new(test.selection.place, "the claim selects no rows"))?;
    Ok((value, if groups.len() > 1 { format!("worst of {}: {place}", groups.len()) } else { place }))
}

fn combine(test: &Test, results: &Results, group: &Group) -> Outcome<(Estimate, String)> {
    let values =
        group.terms.iter().map(|&term| Ok((measure(test, results, term)?, term.0))).collect::<Outcome<Vec<_>>>()?;
    let by_value = |a: &&(Estimate, usize), b: &&(Estimate, usize)| a.0.value.total_cmp(&b.0.value);
    let extreme = match test.over {
        Over::Mean => None,
        Over::Min => values.iter().min_by(by_value),
        Over::Each | Over::Max | Over::Worst => values.iter().max_by(by_value),
    };
    if let Some(&(value, point)) = extreme {
        return Ok((value, results.points[point].describe_by(&group.point_keys)));
    }
    // Points share their draws, so their errors may all lean one way: the half widths are averaged, not pooled.
    let count = values.len() as f64;
    let mean = Estimate {
        value: values.iter().map(|(estimate, _)| estimate.value).sum::<f64>() / count,
        ci95: values.iter().map(|(estimate, _)| estimate.ci95).sum::<Option<f64>>().map(|sum| sum / count),
    };
    Ok((mean, results.points[group.terms[0].0].describe_by(&group.group_keys)))
}

fn measure(test: &Test, results: &Results, (point, baseline): Term) -> Outcome<Estimate> {
    let value = match baseline {
        None => results.estimate(point, test.metric),
        Some(baseline) => results.change_pct(point, baseline, test.metric).map(|change| match test.measure {
            Measure::Cut { .. } => change.scaled(-1.0, 0.0),
            Measure::Disagreement { .. } => Estimate { value: change.value.abs(), ..change },
            _ => change,
        }),
    };
    value.ok_or_else(|| {
        let at = results.query().describe(point);
        let cause = if baseline.is_some() { "is null, or its baseline is null or 0," } else { "is null" };
        Problem::new(test.selection.place, format!("`{}` {cause} at {at}", test.metric))
    })
}
