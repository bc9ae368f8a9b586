//! `colors`: the colours that a spec gives to cases, backends and other series.

use super::fields::{Fields, KeyInfo, Shape};
use super::problem::{Outcome, Problem};
use super::selection::Context;
use super::yaml::Node;

pub const COLORS: KeyInfo =
    KeyInfo("colors", Shape::Named(&Shape::Text), "A colour, such as `'#999999'` or `navy`, for the name of a series.");

/// Red, green and blue.
pub type Rgb = [u8; 3];

/// Of two for one name, the first counts.
#[derive(Clone, Debug, Default)]
pub struct Colors(Vec<(String, Rgb)>);

impl Colors {
    /// `references` are the labels of a plot's outside points.
    pub(super) fn read(context: &Context, fields: &Fields, references: &[&str]) -> Outcome<Self> {
        if let Some(node) = fields.peek("colors").filter(|node| !node.is_map()) {
            return Err(Problem::new(node.place, "`colors` gives a colour for each name")
                .help("write `colors: {HD: '#999999', IBFD: navy}`"));
        }
        let pairs = fields.named("colors", |entry| {
            if !references.contains(&entry.key.as_str()) {
                context.check_name(entry)?;
            }
            Ok((entry.key.clone(), read_colour(&entry.value)?))
        })?;
        Ok(Self(pairs))
    }

    /// These, and then those of `others` for the names that these lack.
    pub(super) fn over(&self, others: &Self) -> Self {
        Self([&self.0[..], &others.0].concat())
    }

    /// A number is the same however it is written.
    pub fn of(&self, name: impl ToString) -> Option<Rgb> {
        let name = name.to_string();
        let number = name.parse::<f64>().ok();
        let is_meant = |key: &str| key == name || (number.is_some() && key.parse().ok() == number);
        self.0.iter().find(|(key, _)| is_meant(key)).map(|&(_, colour)| colour)
    }
}

fn read_colour(node: &Node) -> Outcome<Rgb> {
    let text = node.scalar().unwrap_or_default();
    match text.parse::<svgtypes::Color>() {
        Ok(colour) if colour.alpha == u8::MAX => Ok([colour.red, colour.green, colour.blue]),
        _ => Err(Problem::new(node.place, "this is not an opaque colour").help(
            "write a CSS name such as `navy`, or `'#0072b2'` in quotes, since YAML takes a bare `#` for a comment",
        )),
    }
}
