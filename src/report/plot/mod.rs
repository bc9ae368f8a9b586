//! Line plots, bars, heat maps and maps: `layout` picks the points, `chart` gives them values and looks, and `frame` has the axes.

mod axis;
mod bars;
mod chart;
mod colour_bar;
mod curve;
mod datum;
mod frame;
mod heatmap;
mod inset;
mod inside;
mod layout;
mod legend;
mod looks;
mod map;
mod peers;
mod titles;

pub use axis::Axis;
pub use chart::{Chart, overlay};
pub use heatmap::{Cells, heatmap};
pub use layout::Layout;
pub use legend::{Entries, Legend};
pub use map::{map, map_subject};
