//! The picture of a figure of any kind.

use super::picture::Picture;
use super::{panels, single};
use crate::results::Results;
use crate::spec::{Drawing, Figure, Outcome};

pub fn draw(figure: &Figure, results: &Results) -> Outcome<Picture> {
    match &figure.drawing {
        Drawing::Panels(panels) => panels::draw(panels, figure.style, results),
        _ => single::draw(figure, &[], figure.style, results),
    }
}
