//! `kind: panels`: other figures, side by side.

use super::fields::Fields;
use super::figure::{Drawing, Figure};
use super::problem::{Outcome, Problem};
use super::style::{Inches, Style};

const USUAL_WIDTH: Inches = Inches(7.0);
const COMFORTABLE_PANEL: Inches = Inches(2.3);
/// They are lettered.
const MOST_PANELS: usize = 26;

#[derive(Clone, Debug)]
pub struct Panels {
    /// Never empty, and no panels themselves.
    pub members: Vec<Figure>,
    pub columns: usize,
    pub width: Inches,
}

impl Panels {
    pub(super) fn read(fields: &Fields, style: Style, others: &[Figure]) -> Outcome<Self> {
        let place = fields.require("of", "[throughput, delay]")?.place;
        let plain = || others.iter().filter(|other| !matches!(other.drawing, Drawing::Panels(_)));
        let members: Vec<Figure> = fields.list("of", |node| {
            let name = node.text()?;
            let unknown = || Problem::unknown(node.place, "figure", &name, plain().map(|other| other.name.as_str()));
            plain().find(|other| other.name == name).cloned().ok_or_else(unknown)
        })?;
        if members.len() > MOST_PANELS {
            return Err(Problem::new(place, format!("a figure has at most {MOST_PANELS} panels")).help("split it"));
        }
        let width = style.width.unwrap_or(USUAL_WIDTH);
        let most = ((width.0 / COMFORTABLE_PANEL.0) as usize).max(1);
        // Four look better two by two than three and one.
        let even = members.len().div_ceil(members.len().div_ceil(most));
        let columns =
            fields.optional("columns", |node| node.whole(1, MOST_PANELS as u64))?.map_or(even, |whole| whole as usize);
        if width.0 / (columns as f64) < Style::NARROWEST.0 {
            return Err(Problem::new(place, format!("{columns} panels do not fit in {} inches", width.0))
                .help(format!("each needs {}; raise `width_in`, or lower `columns`", Style::NARROWEST.0)));
        }
        Ok(Self { members, columns, width })
    }
}
