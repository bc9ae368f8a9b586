//! Tells the caveats that stand: all of them to a program, and to a person as few lines as will do.

use super::output::{self, Audience};
use crate::caveats::{Group, Length};
use crate::spec::{CaveatKind, Diagnostic, Place, Problem, Source, Weight};
use crate::tabular::counted;
use std::collections::{BTreeSet, HashMap};
use std::sync::Mutex;

/// Quoting the spec for each means reading it again.
const MOST_WARNINGS: usize = 20;
/// A long range in the wrong unit has a warning for each value.
const MOST_AT_ONE_PLACE: usize = 5;
const MOST_NOTES: usize = 3;

/// `run` finds planning's warnings again in its results, and must not repeat them.
static TOLD: Mutex<BTreeSet<(CaveatKind, String)>> = Mutex::new(BTreeSet::new());

#[derive(Clone, Copy, Default)]
pub struct Telling<'a> {
    /// The user's own spec, to quote from.
    pub source: Option<&'a Source>,
    /// Whether the doubts about values that the spec does not use are only counted.
    pub folds_unused: bool,
}

/// Counts what a person has been told, and what they have been spared.
#[derive(Default)]
struct Screen {
    warnings_by_place: HashMap<Place, usize>,
    notes: usize,
    more_warnings: usize,
    unused_doubts: Vec<CaveatKind>,
}

impl Telling<'_> {
    pub fn tell(self, groups: &[Group]) {
        let mut screen = Screen::default();
        for group in not_yet_told(groups) {
            if screen.has_room_for(group, self.folds_unused) {
                output::caveat(group, self.quote(group).as_ref(), Audience::All);
            } else {
                output::caveat(group, None, Audience::Programs);
            }
        }
        if !output::is_for_a_program() {
            screen.count_the_rest();
        }
    }

    fn quote(self, group: &Group) -> Option<Diagnostic> {
        let lead = group.lead;
        let source = self.source.filter(|_| group.weight() == Weight::Warning && lead.place != Place::Nowhere)?;
        let problem = Problem { place: lead.place, message: group.finding(Length::Brief), help: lead.advice.clone() };
        Some(source.warning(&problem, &format!("[{}]", lead.kind)))
    }
}

impl Screen {
    fn has_room_for(&mut self, group: &Group, folds_unused: bool) -> bool {
        match group.weight() {
            Weight::Doubt if folds_unused && group.is_beside_the_point() => {
                self.unused_doubts.push(group.lead.kind);
                false
            }
            Weight::Warning if group.lead.place != Place::Nowhere => {
                let told: usize = self.warnings_by_place.values().sum();
                let here = self.warnings_by_place.entry(group.lead.place).or_default();
                let has_room = *here < MOST_AT_ONE_PLACE && told < MOST_WARNINGS;
                *(if has_room { here } else { &mut self.more_warnings }) += 1;
                has_room
            }
            Weight::Note => {
                self.notes += 1;
                self.notes <= MOST_NOTES
            }
            Weight::Doubt | Weight::Warning => true,
        }
    }

    fn count_the_rest(mut self) {
        if self.notes > MOST_NOTES {
            output::status(&format!("The report has {} more of these.", self.notes - MOST_NOTES));
        }
        if self.more_warnings > 0 {
            output::warning(&format!("and {} more", self.more_warnings));
        }
        if !self.unused_doubts.is_empty() {
            let count = counted(self.unused_doubts.len(), "doubt");
            self.unused_doubts.dedup();
            let kinds = CaveatKind::list(&self.unused_doubts);
            output::warning(&format!(
                "{count} about values that no figure, table or claim uses ({kinds}); `show` has the details"
            ));
        }
    }
}

fn not_yet_told<'a, 'b>(groups: &'a [Group<'b>]) -> Vec<&'a Group<'b>> {
    let Ok(mut told) = TOLD.lock() else { return Vec::new() };
    let identity = |group: &Group| (group.lead.kind, group.lead.finding.clone());
    let is_new = |group: &&Group| group.acceptance.is_none() && !told.contains(&identity(group));
    let new: Vec<&Group> = groups.iter().filter(is_new).collect();
    told.extend(new.iter().map(|group| identity(group)));
    new
}
