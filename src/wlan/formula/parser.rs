//! Tokens to a tree, by recursive descent. From the loosest binding: a comparison, a sum, a product, a sign, a power.

use super::tokens::{Token, tokens};
use super::tree::{Function, Operator, Tree};

const FUNCTIONS: [(&str, Function); 9] = [
    ("abs", f64::abs),
    ("ceil", f64::ceil),
    ("exp", libm::exp),
    ("floor", f64::floor),
    ("ln", libm::log),
    ("log10", libm::log10),
    ("log2", libm::log2),
    ("round", f64::round),
    ("sqrt", f64::sqrt),
];
const COMPARISONS: [(&str, Operator); 6] = [
    ("<", Operator::Less),
    ("<=", Operator::AtMost),
    (">", Operator::Greater),
    (">=", Operator::AtLeast),
    ("==", Operator::Equal),
    ("!=", Operator::Unequal),
];
const GRAMMAR: &str = "use names, numbers, brackets, + - * / ^, comparisons such as <= and ==, and the functions \
    abs, ceil, exp, floor, if, ln, log10, log2, max, min, round and sqrt";
/// The parser recurses.
const MOST_TOKENS: usize = 1000;

/// Why a formula cannot be read.
#[derive(Debug)]
pub struct Unreadable {
    pub problem: String,
    pub way_out: String,
}

type Parsed = Result<Tree, Unreadable>;

struct Parser<'a> {
    /// The tokens that are not yet read.
    rest: &'a [Token<'a>],
    /// Each name once. The tree refers to them by their place here.
    names: Vec<String>,
}

/// The tree, and the names in it.
pub fn parse(text: &str) -> Result<(Tree, Vec<String>), Unreadable> {
    let tokens = tokens(text).map_err(|piece| unreadable(&format!("it has `{piece}`"), GRAMMAR))?;
    if tokens.len() > MOST_TOKENS {
        return Err(unreadable("it is too long", &format!("use at most {MOST_TOKENS} names, numbers and signs")));
    }
    let mut parser = Parser { rest: &tokens, names: Vec::new() };
    let tree = parser.comparison()?;
    if !parser.rest.is_empty() {
        return Err(parser.unexpected());
    }
    Ok((tree, parser.names))
}

fn unreadable(reason: &str, way_out: &str) -> Unreadable {
    Unreadable { problem: format!("this formula cannot be read: {reason}"), way_out: way_out.to_owned() }
}

fn ambiguous_power() -> Unreadable {
    let way_out = "add brackets, as in `-(a^b)` or `a^(b^c)`".to_owned();
    Unreadable { problem: "this power can be read in two ways".to_owned(), way_out }
}

impl Parser<'_> {
    fn comparison(&mut self) -> Parsed {
        let left = self.sum()?;
        let Some(operator) = self.take_any(&COMPARISONS) else { return Ok(left) };
        let right = self.sum()?;
        if self.take_any(&COMPARISONS).is_some() {
            return Err(unreadable("it chains two comparisons", "write `(a < b) * (b < c)` to ask for both"));
        }
        Ok(Tree::operation(operator, left, right))
    }

    fn sum(&mut self) -> Parsed {
        let mut tree = self.product()?;
        while let Some(operator) = self.take_any(&[("+", Operator::Add), ("-", Operator::Subtract)]) {
            tree = Tree::operation(operator, tree, self.product()?);
        }
        Ok(tree)
    }

    fn product(&mut self) -> Parsed {
        let mut tree = self.power()?;
        while let Some(operator) = self.take_any(&[("*", Operator::Multiply), ("/", Operator::Divide)]) {
            tree = Tree::operation(operator, tree, self.power()?);
        }
        Ok(tree)
    }

    /// People differ on `-a^b` and `a^b^c`, so both are refused.
    fn power(&mut self) -> Parsed {
        let (base, has_minus) = self.signed()?;
        if !self.take("^") {
            return Ok(base);
        }
        let (exponent, _) = self.signed()?;
        if has_minus || self.take("^") {
            return Err(ambiguous_power());
        }
        Ok(Tree::operation(Operator::Power, base, exponent))
    }

    /// An operand with any signs before it, and whether one was a minus.
    fn signed(&mut self) -> Result<(Tree, bool), Unreadable> {
        let mut minuses = 0;
        while let Some(count) = self.take_any(&[("+", 0), ("-", 1)]) {
            minuses += count;
        }
        let operand = self.operand()?;
        let tree = if minuses % 2 == 1 { Tree::Call(|value| -value, Box::new(operand)) } else { operand };
        Ok((tree, minuses > 0))
    }

    fn operand(&mut self) -> Parsed {
        let (tree, rest) = match self.rest {
            [Token::Name(name), Token::Sign("("), rest @ ..] => {
                self.rest = rest;
                return call(&name.to_ascii_lowercase(), self.arguments()?);
            }
            [Token::Sign("("), rest @ ..] => {
                self.rest = rest;
                let inside = self.comparison()?;
                return self.close().map(|()| inside);
            }
            [Token::Number(number), rest @ ..] => (Tree::Number(*number), rest),
            [Token::Name(name), rest @ ..] => (Tree::Name(self.place_of(name)), rest),
            _ => return Err(self.unexpected()),
        };
        self.rest = rest;
        Ok(tree)
    }

    fn arguments(&mut self) -> Result<Vec<Tree>, Unreadable> {
        let mut arguments = vec![self.comparison()?];
        while self.take(",") {
            arguments.push(self.comparison()?);
        }
        self.close().map(|()| arguments)
    }

    fn close(&mut self) -> Result<(), Unreadable> {
        if self.rest.is_empty() {
            let way_out = "inside `{ }` or `[ ]`, YAML ends a value at a comma, so put the whole formula in quotes";
            return Err(unreadable("a bracket is not closed", way_out));
        }
        if self.take(")") { Ok(()) } else { Err(self.unexpected()) }
    }

    fn place_of(&mut self, name: &str) -> usize {
        if let Some(place) = self.names.iter().position(|known| known.eq_ignore_ascii_case(name)) {
            return place;
        }
        self.names.push(name.to_owned());
        self.names.len() - 1
    }

    fn take(&mut self, sign: &str) -> bool {
        self.take_any(&[(sign, ())]).is_some()
    }

    /// Takes the next token if it is one of `signs`, and returns what that stands for.
    fn take_any<T: Copy>(&mut self, signs: &[(&str, T)]) -> Option<T> {
        let [Token::Sign(next), rest @ ..] = self.rest else { return None };
        let &(_, meaning) = signs.iter().find(|(sign, _)| sign == next)?;
        self.rest = rest;
        Some(meaning)
    }

    fn unexpected(&self) -> Unreadable {
        let reason = match self.rest.first() {
            None => "it ends too early".to_owned(),
            Some(Token::Number(number)) => format!("`{number}` is out of place"),
            Some(Token::Name(text) | Token::Sign(text)) => format!("`{text}` is out of place"),
        };
        unreadable(&reason, GRAMMAR)
    }
}

fn call(name: &str, arguments: Vec<Tree>) -> Parsed {
    if name == "if" {
        return Ok(Tree::If(arguments.try_into().map_err(|_| misused(name, "test, a, b"))?));
    }
    if name == "min" || name == "max" {
        let operator = if name == "min" { Operator::Min } else { Operator::Max };
        let has_several = arguments.len() > 1;
        return match arguments.into_iter().reduce(|left, right| Tree::operation(operator, left, right)) {
            Some(tree) if has_several => Ok(tree),
            _ => Err(misused(name, "a, b")),
        };
    }
    let Some(&(_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == name) else {
        return Err(unreadable(&format!("there is no function `{name}`"), GRAMMAR));
    };
    let [argument] = <[Tree; 1]>::try_from(arguments).map_err(|_| misused(name, "a"))?;
    Ok(Tree::Call(function, Box::new(argument)))
}

fn misused(name: &str, right_arguments: &str) -> Unreadable {
    unreadable(&format!("`{name}` has the wrong number of arguments"), &format!("write `{name}({right_arguments})`"))
}
