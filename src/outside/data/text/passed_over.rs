//! The lines of a text file that are no rows, and the rows that may be none.

use crate::outside::data::places::Places;
use crate::tabular::counted;
use std::fmt;

#[derive(Default)]
pub struct PassedOver {
    /// Above the header.
    pub titles: usize,
    pub comments: usize,
    pub repeated_headers: usize,
    pub empty_lines: usize,
    /// Those titles and comments that have a row's cells.
    pub like_rows: Places,
    /// Rows that were read, and that start with a word such as `total`.
    pub like_totals: Places,
    pub has_counted_row_names: bool,
}

impl PassedOver {
    pub fn warnings(&self) -> Vec<String> {
        let Self { like_rows, like_totals, .. } = self;
        let mut warnings = Vec::new();
        if like_rows.count > 0 {
            warnings.push(format!(
                "skipped {} with the cells of a row ({like_rows}). A row must be below the header, and not start with \
                 `#`; a label such as \"#2\" needs quotes",
                counted(like_rows.count, "line")
            ));
        }
        if like_totals.count > 0 {
            warnings.push(format!(
                "what looks like a total or a mean counts as a measurement ({like_totals}); start such a line with `#`"
            ));
        }
        if self.has_counted_row_names {
            warnings
                .push("each row has one cell more than the header, and the first is taken to be its number".to_owned());
        }
        warnings
    }
}

/// As in `, and skipped 1 comment, 2 empty lines`.
impl fmt::Display for PassedOver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lead = ", and skipped ";
        for (count, noun) in [
            (self.titles, "title line"),
            (self.comments, "comment"),
            (self.repeated_headers, "repeated header"),
            (self.empty_lines, "empty line"),
        ] {
            if count > 0 {
                write!(f, "{lead}{}", counted(count, noun))?;
                lead = ", ";
            }
        }
        Ok(())
    }
}
