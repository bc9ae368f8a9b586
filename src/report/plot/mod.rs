//! Line plots, bars, heat maps and maps: `layout` picks the points, `chart` gives them values and pens, and `frame` has the axes.

mod axis;
mod bars;
mod chart;
mod colour_bar;
mod curve;
mod datum;
mod frame;
mod heatmap;
mod inner_legend;
mod kept_curves;
mod layout;
mod legend;
mod map;
mod peers;
mod series_names;
mod styling;
mod titles;

pub use axis::Axis;
pub use chart::{Chart, overlay};
pub use heatmap::{Cells, heatmap};
pub use layout::Layout;
pub use legend::{Entries, Legend};
pub use map::{map, map_subject};
