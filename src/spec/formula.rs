//! Arithmetic over a run's parameters and metrics. exmex parses it; `libm` makes it alike on every platform.

use super::yaml::Node;
use super::{Column, Declared, Key, Outcome, Problem};
use crate::wlan::{Kind, Metric, Metrics, Scenario, Value};
use exmex::{BinOp, Express, FlatEx, MakeOperators, Operator};

type Function = fn(f64) -> f64;

pub const FUNCTIONS: [(&str, Function); 8] = [
    ("abs", f64::abs),
    ("ceil", f64::ceil),
    ("exp", libm::exp),
    ("floor", f64::floor),
    ("ln", libm::log),
    ("log10", libm::log10),
    ("log2", libm::log2),
    ("sqrt", f64::sqrt),
];
const GRAMMAR: &str = "use names, numbers, brackets, + - * / ^, and abs, ceil, exp, floor, ln, log10, log2 or sqrt";
/// The parser recurses.
const LONGEST: usize = 1000;

#[derive(Clone, Debug)]
struct Arithmetic;

impl MakeOperators<f64> for Arithmetic {
    fn make<'a>() -> Vec<Operator<'a, f64>> {
        let binary = |prio, apply: fn(f64, f64) -> f64| BinOp { apply, prio, is_commutative: false };
        let mut operators = vec![
            Operator::make_bin_unary("+", binary(0, |a, b| a + b), |a| a),
            Operator::make_bin_unary("-", binary(0, |a, b| a - b), |a: f64| -a),
            Operator::make_bin("*", binary(1, |a, b| a * b)),
            Operator::make_bin("/", binary(1, |a, b| a / b)),
            Operator::make_bin("^", binary(2, libm::pow)),
        ];
        operators.extend(FUNCTIONS.map(|(name, function)| Operator::make_unary(name, function)));
        operators
    }
}

#[derive(Clone, Debug)]
pub struct Formula {
    /// As the spec has it.
    pub text: String,
    expression: FlatEx<f64, Arithmetic>,
    /// In the order that the expression takes them.
    pub variables: Vec<Column>,
}

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Number(f64),
    Name(&'a str),
    Function(&'a str),
    Sign(char),
}

impl Formula {
    /// `declared` has the metrics that come before this one.
    pub(super) fn read(declared: &Declared, node: &Node) -> Outcome<Self> {
        let text = node.text()?.replace("**", "^");
        let unreadable = || Problem::new(node.place, "this formula cannot be read").help(GRAMMAR);
        let tokens =
            tokens(&text).filter(|tokens| tokens.len() <= LONGEST && is_infix(tokens)).ok_or_else(unreadable)?;
        if has_ambiguous_power(&tokens) {
            return Err(Problem::new(node.place, "this power can be read in two ways")
                .help("add brackets, as in `-(a^b)` or `a^(b^c)`"));
        }
        let expression = FlatEx::parse(&tokens.iter().map(spell).collect::<String>()).map_err(|_| unreadable())?;
        let variables = expression.var_names().iter().map(|name| variable(declared, node, name));
        Ok(Self { text: node.text()?, variables: variables.collect::<Outcome<_>>()?, expression })
    }

    /// The measured metrics that it rests on.
    pub fn inputs(&self) -> Vec<Metric> {
        let mut inputs = Vec::new();
        for variable in &self.variables {
            if let Column::Metric(metric) = *variable {
                inputs.extend(metric.inputs().unwrap_or(&[metric]));
            }
        }
        inputs.sort();
        inputs.dedup();
        inputs
    }

    /// `None` where a metric is null or a parameter is not one number.
    pub fn evaluate(&self, scenario: &Scenario, run: &Metrics) -> Option<f64> {
        let values = self.variables.iter().map(|variable| match *variable {
            Column::Metric(metric) => run.get(metric),
            Column::Key(Key::Param(param)) => match scenario.get(param) {
                Value::Flag(flag) => Some(f64::from(flag)),
                value => value.number(),
            },
            Column::Key(_) => None,
        });
        self.expression.eval(&values.collect::<Option<Vec<f64>>>()?).ok()
    }
}

fn variable(declared: &Declared, node: &Node, name: &str) -> Outcome<Column> {
    let column = declared.column(node.place, name).map_err(|problem| Problem {
        message: format!("{}; a formula can use only the metrics declared above it", problem.message),
        ..problem
    })?;
    match column {
        Column::Metric(_) => Ok(column),
        Column::Key(Key::Param(param)) if !matches!(param.info().kind, Kind::Word(_)) => Ok(column),
        Column::Key(_) => Err(Problem::new(node.place, format!("`{name}` is not a number"))
            .help("declare a parameter, and let each case set it")),
    }
}

/// exmex takes no exponent in a number, and finds a function at the start of a name, so we split the text for it.
fn tokens(mut text: &str) -> Option<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    while let Some(first) = text.trim_start().chars().next() {
        text = text.trim_start();
        let is_number = first.is_ascii_digit() || first == '.';
        let continues = |&(at, next): &(usize, char)| {
            let is_sign_of_exponent = is_number && matches!(next, '+' | '-') && text[..at].ends_with(['e', 'E']);
            next.is_ascii_alphanumeric() || matches!(next, '_' | '.') || is_sign_of_exponent
        };
        let length = text.char_indices().take_while(continues).count();
        let (word, rest) = text.split_at(length.max(first.len_utf8()));
        tokens.push(match word {
            _ if is_number => Token::Number(word.parse().ok().filter(|number: &f64| number.is_finite())?),
            _ if FUNCTIONS.iter().any(|(name, _)| *name == word) => Token::Function(word),
            _ if length > 0 => Token::Name(word),
            _ => Token::Sign(Some(first).filter(|sign| "+-*/^()".contains(*sign))?),
        });
        text = rest;
    }
    Some(tokens)
}

fn spell(token: &Token) -> String {
    match token {
        Token::Number(number) => format!("{number} "),
        Token::Name(name) => format!("{{{name}}} "),
        Token::Function(name) => (*name).to_owned(),
        Token::Sign(sign) => format!("{sign} "),
    }
}

fn ends_operand(token: Token) -> bool {
    matches!(token, Token::Number(_) | Token::Name(_) | Token::Sign(')'))
}

/// exmex would also take `* a b` and `sqrt a`.
fn is_infix(tokens: &[Token]) -> bool {
    let befores = std::iter::once(Token::Sign('(')).chain(tokens.iter().copied());
    befores.zip(tokens).all(|(before, &token)| match (before, token) {
        (Token::Function(_), _) => token == Token::Sign('('),
        (_, Token::Sign('+' | '-')) => true,
        (_, Token::Sign('*' | '/' | '^' | ')')) => ends_operand(before),
        _ => !ends_operand(before),
    })
}

/// exmex reads `-a^b` as `(-a)^b` and `a^b^c` as `(a^b)^c`, unlike most people.
fn has_ambiguous_power(tokens: &[Token]) -> bool {
    (0..tokens.len()).filter(|&at| tokens[at] == Token::Sign('^')).any(|at| match before_base(&tokens[..at]) {
        [.., Token::Sign('^')] | [.., Token::Sign('^'), Token::Sign('+')] | [Token::Sign('-')] => true,
        [.., before, Token::Sign('-')] => !ends_operand(*before),
        _ => false,
    })
}

/// `tokens` without the operand that ends them.
fn before_base<'a, 'b>(mut tokens: &'a [Token<'b>]) -> &'a [Token<'b>] {
    let mut depth = 0;
    while let [rest @ .., last] = tokens {
        depth += i32::from(*last == Token::Sign(')')) - i32::from(*last == Token::Sign('('));
        tokens = rest;
        if depth == 0 && !matches!(rest.last(), Some(Token::Function(_))) {
            break;
        }
    }
    tokens
}
