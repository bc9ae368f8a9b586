//! A table in a text file. Each of its lines is read as a row, or counted as passed over, or an error with its number.

mod header;
mod lines;
mod passed_over;
mod record;
mod scan;
mod shape;

pub use passed_over::PassedOver;
pub use record::Delimiter;
pub use scan::Scan;
pub use shape::TextTable;
