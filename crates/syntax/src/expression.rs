//! The syntax tree. Sums and products are flat, so its depth is that of the brackets.

use luroth_poly_core::{Backend, Error, Integer, Rational};

use crate::error::Result;
use crate::lexer::{ascii_digit, vulgar_fraction};
use crate::limits::Limit;
use crate::source::{Source, Span};
use crate::token::Function;

pub(crate) struct Expression {
    pub node: Node,
    pub span: Span,
}

pub(crate) enum Node {
    /// A decimal, whose digits are those of the span.
    Number,
    Variable(usize),
    ImaginaryUnit,
    Negative(Box<Expression>),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    Power(Box<Expression>, i64),
    Sqrt(Box<Expression>),
    /// A circular function of a sum of integer multiples of variables.
    Circular(Function, Vec<(usize, i64)>),
}

impl Expression {
    /// A node that has this expression as its only child.
    pub(crate) fn wrap(self, node: impl FnOnce(Box<Self>) -> Node) -> Self {
        Self { span: self.span, node: node(Box::new(self)) }
    }

    /// Whether it holds no root, so that expanding it twice cannot lead to more repeats.
    pub(crate) fn is_flat(&self) -> bool {
        match &self.node {
            Node::Sqrt(_) => false,
            Node::Negative(child) | Node::Power(child, _) => child.is_flat(),
            Node::Sum(children) | Node::Product(children) => children.iter().all(Self::is_flat),
            _ => true,
        }
    }

    /// The variables under circular functions.
    pub(crate) fn angles(&self) -> Vec<usize> {
        match &self.node {
            Node::Circular(_, multiples) => multiples.iter().map(|(var, _)| *var).collect(),
            Node::Negative(child) | Node::Power(child, _) | Node::Sqrt(child) => child.angles(),
            Node::Sum(children) | Node::Product(children) => {
                children.iter().flat_map(Self::angles).collect()
            }
            Node::Number | Node::Variable(_) | Node::ImaginaryUnit => Vec::new(),
        }
    }

    /// The value of an exponent or a multiple of an angle, if it is a constant. It is exact for
    /// integers and halves within the limits, which are the only values that are then accepted.
    pub(crate) fn small_constant(&self, source: Source) -> Option<f64> {
        let value = |child: &Self| child.small_constant(source);
        match &self.node {
            Node::Number => Some(Decimal::new(source.at(self.span)).small()),
            Node::Negative(child) => value(child).map(|value| -value),
            Node::Sum(terms) => terms.iter().map(|term| value(term).map(exact)).sum(),
            Node::Product(factors) => {
                factors.iter().map(|factor| value(factor).map(exact)).product()
            }
            Node::Power(base, exponent) => value(base).map(|base| base.powi(*exponent as i32)),
            _ => None,
        }
    }
}

/// Turns an operand that floating point might round into one that is never accepted.
fn exact(value: f64) -> f64 {
    match value {
        _ if value.abs() > 1e9 => f64::INFINITY,
        _ if (value * 1024.0).fract() != 0.0 => f64::NAN,
        _ => value,
    }
}

/// A number as written: `digits * 10^exponent / divisor`.
pub(crate) struct Decimal {
    digits: String,
    exponent: f64,
    divisor: i64,
}

impl Decimal {
    pub(crate) fn new(text: &str) -> Self {
        if let Some((numerator, divisor)) =
            text.chars().next().filter(|c| !c.is_ascii()).and_then(vulgar_fraction)
        {
            return Self { digits: numerator.to_string(), exponent: 0.0, divisor };
        }
        let digits = |text: &str| text.chars().filter_map(ascii_digit).collect::<String>();
        let (mantissa, scale) = text.split_once(['e', 'E', '*']).unwrap_or((text, ""));
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| digits(fraction).len());
        let size = digits(scale).parse::<f64>().unwrap_or(0.0);
        let exponent = if scale.contains(['-', '−']) { -size } else { size } - places as f64;
        Self { digits: digits(mantissa), exponent, divisor: 1 }
    }

    /// The value if it is a short one, else infinity or not a number.
    fn small(&self) -> f64 {
        let value = format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(f64::INFINITY);
        let rounded = self.digits.trim_matches('0').len() > 15 || self.exponent < -300.0;
        if rounded && value < 1e9 { f64::NAN } else { value / self.divisor as f64 }
    }

    /// About the bits of the numerator and the denominator together.
    pub(crate) fn bits(&self, source: Source, span: Span) -> Result<f64> {
        source.check(Limit::Exponent, self.exponent.abs() - self.digits.len() as f64, span)?;
        let size =
            self.digits.get(..15).unwrap_or(&self.digits).parse::<f64>().unwrap_or(0.0).max(1.0);
        let places = self.digits.len().saturating_sub(15) as f64 + self.exponent.abs();
        Ok((size * self.divisor as f64).log2() + places * std::f64::consts::LOG2_10)
    }

    /// For a number whose [bits](Self::bits) were accepted.
    pub(crate) fn value<B: Backend>(&self) -> Result<Rational<B>, Error> {
        let digits: Integer<B> = self.digits.parse()?;
        if self.exponent == 0.0 {
            return Rational::new(digits, self.divisor.into());
        }
        let scale = Integer::from(10).pow(self.exponent.abs() as u64);
        if self.exponent > 0.0 { Ok((digits * scale).into()) } else { Rational::new(digits, scale) }
    }
}
