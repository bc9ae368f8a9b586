//! Arithmetic that a spec writes. It is parsed once, and evaluated without allocating.
//!
//! A formula does not know what its names mean: its user gives each a value.

mod parser;
mod tokens;
mod tree;

pub use parser::Unreadable;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use tree::Tree;

/// The name that means π, unless a spec declares it.
pub const PI: &str = "pi";

/// Two are equal if they differ only in spaces and case.
#[derive(Clone, Debug)]
pub struct Expression(Arc<Parsed>);

#[derive(Debug)]
struct Parsed {
    text: String,
    tree: Tree,
    names: Vec<String>,
}

impl Expression {
    pub fn parse(text: &str) -> Result<Self, Unreadable> {
        let (tree, names) = parser::parse(text)?;
        Ok(Self(Arc::new(Parsed { text: text.to_owned(), tree, names })))
    }

    /// Each once, in the order that they first appear.
    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// `value_of` gets a name's place in `names`, once for each time that the name is reached.
    #[inline]
    pub fn evaluate(&self, mut value_of: impl FnMut(usize) -> f64) -> f64 {
        self.0.tree.value(&mut value_of)
    }

    fn essence(&self) -> impl Iterator<Item = u8> {
        self.0.text.bytes().filter(|byte| !byte.is_ascii_whitespace()).map(|byte| byte.to_ascii_lowercase())
    }
}

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        self.essence().eq(other.essence())
    }
}

impl Hash for Expression {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.essence().for_each(|byte| byte.hash(state));
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text)
    }
}
