//! What a diff could not compare. None of it is a failure.

use crate::spec::first_names;

/// A sentence that may end in the names of columns.
pub struct Note {
    pub lead: String,
    pub names: Vec<String>,
}

impl Note {
    pub fn in_full(&self) -> String {
        self.naming(self.names.len())
    }

    /// With at `most` so many names, and the count of the others.
    pub fn naming(&self, most: usize) -> String {
        format!("{} {}", self.lead, first_names(&self.names, most)).trim_end().to_owned()
    }
}
