//! A formula's operations, and their values. `libm` makes these alike on every platform.

pub type Function = fn(f64) -> f64;

#[derive(Debug)]
pub enum Tree {
    Number(f64),
    /// By its place among the formula's names.
    Name(usize),
    Call(Function, Box<Tree>),
    Operation(Operator, Box<[Tree; 2]>),
    /// The test, the value where it is not 0, and the value where it is.
    If(Box<[Tree; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Tree {
    pub fn operation(operator: Operator, left: Self, right: Self) -> Self {
        Self::Operation(operator, Box::new([left, right]))
    }

    /// From left to right, and only the branch that an `if` takes.
    pub fn value(&self, value_of: &mut impl FnMut(usize) -> f64) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Name(place) => value_of(*place),
            Self::Call(function, argument) => function(argument.value(value_of)),
            Self::Operation(operator, operands) => {
                let left = operands[0].value(value_of);
                operator.apply(left, operands[1].value(value_of))
            }
            Self::If(parts) => match parts[0].value(value_of) {
                test if test.is_nan() => f64::NAN,
                0.0 => parts[2].value(value_of),
                _ => parts[1].value(value_of),
            },
        }
    }
}

impl Operator {
    fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Power => libm::pow(left, right),
            // The rest would hide that an operand is no number.
            _ if left.is_nan() || right.is_nan() => f64::NAN,
            Self::Min => left.min(right),
            Self::Max => left.max(right),
            Self::Less => f64::from(left < right),
            Self::AtMost => f64::from(left <= right),
            Self::Greater => f64::from(left > right),
            Self::AtLeast => f64::from(left >= right),
            Self::Equal => f64::from(left == right),
            Self::Unequal => f64::from(left != right),
        }
    }
}
