//! Where the page tells each caveat. One about a single figure or table stands in its caption. The others are
//! listed at the top, and each caption links to those that bear on its values.

use crate::caveats::{Caveats, Group, Length};
use crate::plan::{About, Caveat, Points, Use};
use crate::spec::{Drawing, Figure, Weight};
use crate::wlan::{Keyword, Metric};
use serde_json::{Value as Json, json};
use std::collections::HashSet;

/// A figure, a table, or all the claims.
pub struct Shown {
    /// As in ``figure `delay` ``: its own, and those of its parts.
    pub names: Vec<String>,
    pub uses: Vec<Use>,
}

pub struct Captions<'a> {
    /// Each one's anchor is its place here.
    listed: Vec<Group<'a>>,
    in_captions: Vec<Group<'a>>,
}

impl Shown {
    pub fn figure(figure: &Figure, points: Points) -> Self {
        let name = format!("figure `{}`", figure.name);
        let mut shown = Self { names: vec![name.clone()], uses: points.uses_of_figure(figure) };
        match &figure.drawing {
            // It takes no metric, but shows which frames collide.
            Drawing::Timeline(_) => shown.uses.push(points.use_of(&name, Metric::Collision, &figure.selection, None)),
            Drawing::Panels(panels) => {
                shown.names.extend(panels.members.iter().map(|member| format!("figure `{}`", member.name)));
            }
            _ => {}
        }
        shown
    }

    pub fn claims(points: Points) -> Self {
        let mut shown = Self { names: Vec::new(), uses: Vec::new() };
        for claim in points.claims() {
            shown.names.push(claim.name);
            shown.uses.extend(claim.uses);
        }
        shown
    }

    fn is_concerned_by(&self, group: &Group) -> bool {
        let is_named = self.names.iter().any(|name| group.member_for(name, &[]).is_some());
        is_named || group.member_for("", &self.uses).is_some()
    }
}

impl<'a> Captions<'a> {
    /// `captioned` are the figures and tables that the page has.
    pub fn new<'b>(caveats: &'a Caveats, captioned: impl Iterator<Item = &'b Shown>) -> Self {
        let names: HashSet<&String> = captioned.map(|shown| &shown.names[0]).collect();
        let has_caption = |caveat: &Caveat| matches!(&caveat.about, About::Exhibit(name) if names.contains(name));
        let (accepted, in_captions): (Vec<_>, _) =
            caveats.groups(has_caption).into_iter().partition(|group| group.acceptance.is_some());
        let mut listed = caveats.groups(|caveat| !has_caption(caveat));
        listed.extend(accepted);
        Self { listed, in_captions }
    }

    pub fn list(&self) -> Json {
        let (mut standing, mut unused, mut accepted) = (Vec::new(), Vec::new(), Vec::new());
        for (anchor, group) in self.listed.iter().enumerate() {
            let list = match group.acceptance {
                Some(_) => &mut accepted,
                None if group.is_beside_the_point() => &mut unused,
                None => &mut standing,
            };
            let is_doubt = group.weight() == Weight::Doubt;
            let text = group.text(Length::Brief);
            let (heading, rest) = text.split_once('\n').unwrap_or((&text, ""));
            list.push(
                json!({"anchor": anchor, "heading": pieces(heading), "rest": pieces(rest), "is_doubt": is_doubt}),
            );
        }
        json!({"any": !self.listed.is_empty(), "standing": standing, "unused": unused, "accepted": accepted})
    }

    pub fn beside(&self, shown: &Shown) -> Json {
        let mut notes = Vec::new();
        for name in &shown.names {
            let members = self.in_captions.iter().filter_map(|group| group.member_for(name, &[]));
            notes.extend(members.map(|caveat| pieces(&note(caveat, &shown.names[0]))));
        }
        let (mut doubts, mut warnings, mut linked) = (Vec::new(), Vec::new(), HashSet::new());
        for (anchor, group) in self.listed.iter().enumerate().filter(|(_, group)| group.acceptance.is_none()) {
            if shown.is_concerned_by(group) && linked.insert(group.lead.kind) {
                let links = if group.weight() == Weight::Doubt { &mut doubts } else { &mut warnings };
                links.push(json!({"anchor": anchor, "kind": group.lead.kind.word()}));
            }
        }
        json!({"notes": notes, "doubts": doubts, "warnings": warnings})
    }
}

/// In the caption of `name`, a finding need not open with that.
fn note(caveat: &Caveat, name: &str) -> String {
    let openings = [format!("{name}: "), format!("In {name}, ")];
    let shortened = openings.iter().find_map(|opening| caveat.finding.strip_prefix(opening));
    let finding = shortened.unwrap_or(&caveat.finding);
    match &caveat.advice {
        Some(advice) => format!("{finding} [{}]; {advice}", caveat.kind),
        None => finding.to_owned(),
    }
}

/// Every second one is code.
fn pieces(text: &str) -> Json {
    text.split('`').collect()
}
