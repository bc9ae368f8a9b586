//! Figures, tables and the HTML page, from stored results and the spec alone.
//!
//! Before a run, `validation` finds what could not be made, and `paths` names the files. After it, `rendering` has each
//! figure drawn as a `Picture` and exported, has each table filled, and puts them all on the page.

mod canvas;
mod captions;
mod changes;
mod defaults;
mod diagram;
mod export;
mod figures;
mod fonts;
mod html;
mod lettering;
mod naming;
mod panels;
mod paths;
mod pen;
mod picture;
mod plot;
mod plotted;
mod rendering;
mod single;
mod size;
mod spans;
mod tables;
mod timeline;
mod validation;

pub use changes::changed_figures;
pub use paths::paths;
pub use rendering::render;
pub use validation::unworkable;
