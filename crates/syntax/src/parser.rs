//! Tokens to syntax trees, by recursive descent.

use crate::error::{ReadError, Result};
use crate::expression::{Expression, Node};
use crate::limits::Limit;
use crate::source::{Source, Span};
use crate::token::{Function, Gap, Kind, Token, VALUE, span_of};

/// Parses an expression, or an equation as the difference of its sides.
pub(crate) fn parse(source: Source, tokens: &[Token], equation: bool) -> Result<Expression> {
    let mut parser = Parser { source, tokens, at: 0, depth: 0 };
    let expression = if equation { parser.equation()? } else { parser.sum()? };
    match parser.tokens.get(parser.at) {
        None => Ok(expression),
        Some(token) => {
            Err(source.error(token.span, format!("unexpected {}", source.quote(token.span))))
        }
    }
}

struct Parser<'a> {
    source: Source<'a>,
    tokens: &'a [Token],
    at: usize,
    depth: usize,
}

impl Parser<'_> {
    fn peek(&self) -> Option<Kind> {
        self.tokens.get(self.at).map(|token| token.kind)
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == Some(kind);
        self.at += usize::from(found);
        found
    }

    /// The next token's place, or the end.
    fn here(&self) -> Span {
        self.tokens.get(self.at).map_or_else(|| span_of(self.tokens).after(), |token| token.span)
    }

    fn error(&self, cause: impl AsRef<str>) -> ReadError {
        self.source.error(self.here(), cause)
    }

    fn since(&self, start: usize, node: Node) -> Expression {
        Expression { node, span: span_of(&self.tokens[start..self.at]) }
    }

    fn equation(&mut self) -> Result<Expression> {
        let sympy = self.eat(Kind::Function(Function::Eq)) && self.eat(Kind::Open(')'));
        let left = self.sum()?;
        if !self.eat(if sympy { Kind::Comma } else { Kind::Equals }) {
            return Ok(left);
        }
        let right = self.sum()?.wrap(Node::Negative);
        if sympy {
            self.eat(Kind::Close(')'));
        }
        Ok(self.since(0, Node::Sum(vec![left, right])))
    }

    fn sum(&mut self) -> Result<Expression> {
        let start = self.at;
        let mut terms = vec![self.product()?];
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            terms.push(self.product()?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { self.since(start, Node::Sum(terms)) })
    }

    /// Reads any signs, and says whether they negate.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek() {
            negative ^= sign == Kind::Minus;
            self.at += 1;
        }
        negative
    }

    fn product(&mut self) -> Result<Expression> {
        let mut negative = self.signs();
        let start = self.at;
        let mut factors = vec![self.power()?];
        loop {
            let divides = self.eat(Kind::Over);
            if divides || self.eat(Kind::Times) {
                negative ^= self.signs();
            } else if self.peek().is_some_and(Kind::starts_operand) {
                self.check_juxtaposition()?;
            } else {
                break;
            }
            let factor = self.power()?;
            if !divides {
                factors.push(factor);
                continue;
            }
            // Only a fraction of two numbers is customarily a coefficient, as in 1/2x.
            let numbers = [factors.last(), Some(&factor)]
                .iter()
                .flatten()
                .all(|f| matches!(f.node, Node::Number));
            if !numbers && self.peek().is_some_and(Kind::starts_operand) {
                return Err(self.error("this factor may be above or below the fraction bar; write `*` before it, or brackets around the denominator"));
            }
            factors.push(factor.wrap(|divisor| Node::Power(divisor, -1)));
        }
        let product = if factors.len() == 1 {
            factors.remove(0)
        } else {
            self.since(start, Node::Product(factors))
        };
        Ok(if negative { product.wrap(Node::Negative) } else { product })
    }

    /// Refuses `x 2`, the mixed number `2\frac{1}{2}`, and an equation's number as in `x + 7   (1)`.
    fn check_juxtaposition(&self) -> Result<()> {
        use Kind::{Close, Fraction, Number, Open, Power};
        let (before, after) = self.tokens.split_at(self.at);
        let follows = |kinds: &[Kind]| {
            after.iter().map(|token| token.kind).take(kinds.len()).eq(kinds.iter().copied())
        };
        let mut behind = before.iter().rev().map(|token| token.kind);
        let whole = behind.next() == Some(Number) && behind.next() != Some(Power);
        let braced = [Fraction, Open('}'), Number, Close('}'), Open('}'), Number, Close('}')];
        let mixed = whole && (follows(&[Fraction, Number, Number]) || follows(&braced));
        let tag = after[0].gap != Gap::None && follows(&[Open(')'), Number, Close(')')]);
        if follows(&[Number]) || mixed || tag || after[0].gap == Gap::Line {
            return Err(self.error("expected an operator before this"));
        }
        Ok(())
    }

    fn power(&mut self) -> Result<Expression> {
        // Brackets were counted by the lexer; this bounds chains such as 2^2^2… and √√√….
        self.source.check(Limit::Nesting, (self.depth / 2) as f64, self.here())?;
        self.depth += 1;
        let start = self.at;
        let mut base = self.atom()?;
        if self.eat(Kind::Power) {
            let exponent = self.exponent()?;
            base = self.raise(start, base, exponent);
        }
        self.depth -= 1;
        Ok(base)
    }

    /// An integer, or half of one.
    fn exponent(&mut self) -> Result<f64> {
        let sign = if self.signs() { -1.0 } else { 1.0 };
        let bracketed = matches!(self.peek(), Some(Kind::Open(_)));
        let exponent = self.power()?;
        let refuse = |cause| Err(self.source.error(exponent.span, cause));
        let Some(value) = exponent.small_constant(self.source) else {
            return refuse("an exponent must be a number");
        };
        if !value.is_nan() {
            self.source.check(Limit::Exponent, value.abs(), exponent.span)?;
        }
        if (2.0 * value).fract() != 0.0 {
            return refuse("an exponent must be an integer");
        } else if matches!(exponent.node, Node::Power(..)) && !bracketed {
            return refuse("systems differ on a power of a power; write brackets");
        }
        Ok(sign * value)
    }

    fn raise(&self, start: usize, base: Expression, exponent: f64) -> Expression {
        let (base, exponent) = if exponent.fract() == 0.0 {
            (base, exponent)
        } else {
            (self.since(start, Node::Sqrt(Box::new(base))), 2.0 * exponent)
        };
        self.since(start, Node::Power(Box::new(base), exponent as i64))
    }

    fn atom(&mut self) -> Result<Expression> {
        let start = self.at;
        let kind = self
            .peek()
            .filter(|kind| kind.starts_operand() && *kind != Kind::Function(Function::Eq));
        let kind = kind.ok_or_else(|| self.error("expected a number, a variable or a bracket"))?;
        self.at += 1;
        let node = match kind {
            Kind::Number => Node::Number,
            Kind::Variable(index) => Node::Variable(index as usize),
            Kind::Open(close) => {
                let inner = self.sum()?;
                if !self.eat(Kind::Close(close)) {
                    return Err(self.error(format!("expected an operator or `{close}`")));
                }
                return Ok(inner);
            }
            Kind::Fraction => {
                let numerator = self.argument()?;
                Node::Product(vec![numerator, self.argument()?.wrap(|d| Node::Power(d, -1))])
            }
            Kind::Function(Function::Sqrt) => Node::Sqrt(Box::new(self.argument()?)),
            Kind::Function(Function::Rational) => self.rational()?,
            Kind::Function(function) => return self.circular(start, function),
            _ => Node::ImaginaryUnit,
        };
        Ok(self.since(start, node))
    }

    /// The bracket of `Rational(1, 2)`.
    fn rational(&mut self) -> Result<Node> {
        let Some(Kind::Open(close)) = self.peek() else {
            return Err(self.error("expected a bracket"));
        };
        self.at += 1;
        let mut factors = vec![self.sum()?];
        if self.eat(Kind::Comma) {
            factors.push(self.sum()?.wrap(|divisor| Node::Power(divisor, -1)));
        }
        if !self.eat(Kind::Close(close)) {
            return Err(self.error(format!("expected `{close}`")));
        }
        Ok(Node::Product(factors))
    }

    fn argument(&mut self) -> Result<Expression> {
        if matches!(self.peek(), Some(Kind::Fraction | Kind::Function(_))) {
            return Err(self.error("expected a bracket"));
        }
        self.atom()
    }

    /// `sin(2*t)`, `sin 2t` or `sin^2 t`.
    fn circular(&mut self, start: usize, function: Function) -> Result<Expression> {
        let exponent = if self.eat(Kind::Power) { self.exponent()? } else { 1.0 };
        if exponent < 0.0 {
            let span = span_of(&self.tokens[start..self.at]);
            return Err(self
                .source
                .error(span, "this may be an inverse function; for a reciprocal, divide"));
        }
        let from = self.at;
        let mut angle = self.argument()?;
        let is_value = self.tokens[from].kind == Kind::Open(VALUE);
        if is_value || !matches!(self.tokens[from].kind, Kind::Open(_)) {
            let is_number = is_value || matches!(angle.node, Node::Number);
            if is_number && matches!(self.peek(), Some(Kind::Variable(_))) {
                let factors = vec![angle, self.atom()?];
                angle = self.since(from, Node::Product(factors));
            }
            let halved = self.peek() == Some(Kind::Over)
                && self.tokens.get(self.at + 1).is_some_and(|token| token.kind == Kind::Number);
            if halved
                || matches!(self.peek(), Some(Kind::Power | Kind::Variable(_) | Kind::Open(VALUE)))
            {
                return Err(self.error("this may or may not be part of the angle; write brackets"));
            }
        }
        let multiples = multiples(self.source, &angle).ok_or_else(|| {
            self.source.error(
                angle.span,
                "an angle must be an integer multiple of a parameter, or a sum of such",
            )
        })?;
        let value = self.since(start, Node::Circular(function, multiples));
        Ok(if exponent == 1.0 { value } else { self.raise(start, value, exponent) })
    }
}

/// An expression as a sum of integer multiples of variables.
fn multiples(source: Source, angle: &Expression) -> Option<Vec<(usize, i64)>> {
    let scaled = |inner: &Expression, factor: f64| {
        let factor = (factor.fract() == 0.0).then_some(factor as i64)?;
        let terms = multiples(source, inner)?.into_iter();
        Some(terms.map(|(variable, k)| (variable, k.saturating_mul(factor))).collect())
    };
    match &angle.node {
        Node::Variable(variable) => Some(vec![(*variable, 1)]),
        Node::Negative(inner) => scaled(inner, -1.0),
        Node::Sum(terms) => Some(
            terms.iter().map(|term| multiples(source, term)).collect::<Option<Vec<_>>>()?.concat(),
        ),
        Node::Product(factors) => {
            let [a, b] = &factors[..] else { return None };
            let by = |constant: &Expression, other| scaled(other, constant.small_constant(source)?);
            by(a, b).or_else(|| by(b, a))
        }
        _ => None,
    }
}
