//! Syntax trees to rational functions, within the limits.

mod circular;
mod radicals;
mod size;
mod term;

use std::collections::{BTreeMap, BTreeSet};

use luroth_algebra::{RationalFunction, RationalFunctions};
use luroth_poly_core::{Backend, Context, Error, Field, Integer, MPoly, Rational, Ring};
use radicals::Radicals;
use size::Estimator;
pub(crate) use size::Size;
use term::Term;

use crate::error::{ReadError, Result};
use crate::expression::{Decimal, Expression, Node};
use crate::limits::Limit;
use crate::source::{Source, Span};
use crate::token::Function;

/// Independent square roots in one input. Each doubles the degree of the field.
const MAX_RADICALS: usize = 8;

/// What the input may hold besides rational functions.
#[derive(Clone, Copy)]
pub(crate) struct Extras {
    pub roots: bool,
    pub angles: bool,
}

impl Extras {
    pub(crate) const NONE: Self = Self { roots: false, angles: false };
    pub(crate) const ROOTS: Self = Self { roots: true, angles: false };
}

/// The order of the values' variables: the variables proper, then constants, then square roots.
pub(crate) struct Layout {
    /// The place of each variable of the syntax trees.
    pub places: Vec<usize>,
    /// The number of the variables proper.
    pub variables: usize,
    pub first_root: usize,
}

/// The values of a list of expressions.
pub(crate) struct Expansion<B: Backend> {
    pub values: Vec<RationalFunction<B>>,
    pub radicals: Radicals<B>,
    /// The variables that stand for the tangents of their halves.
    pub angles: BTreeSet<usize>,
}

/// The square roots of the `radicands` come before any that the expressions bring.
pub(crate) fn expand<B: Backend>(
    source: Source,
    expressions: &[Expression],
    layout: &Layout,
    radicands: Vec<MPoly<B>>,
    extras: Extras,
    context: &Context,
) -> Result<Expansion<B>> {
    let mut estimator = Estimator { source, total: 0.0 };
    expressions.iter().try_for_each(|expression| estimator.size(expression).map(drop))?;

    let mut expander = Expander {
        source,
        context,
        layout,
        extras,
        radicals: Radicals { radicands, chose_sign: false },
        angles: BTreeSet::new(),
        plain: BTreeMap::new(),
    };
    let values =
        expressions.iter().map(|e| expander.value(e)?.function()).collect::<Result<_>>()?;
    if let Some(span) = expander.angles.iter().find_map(|angle| expander.plain.get(angle)) {
        let cause =
            format!("{} is also used as an angle, so the map is not rational", source.quote(*span));
        return Err(source.error(*span, cause));
    }
    Ok(Expansion { values, radicals: expander.radicals, angles: expander.angles })
}

enum Value<B: Backend> {
    Term(Term<B>),
    Function(RationalFunction<B>),
}

impl<B: Backend> Value<B> {
    #[inline(never)]
    fn negated(self) -> Self {
        match self {
            Self::Term(term) => Self::Term(term.times(Term::constant((-1).into()))),
            Self::Function(function) => Self::Function(RationalFunctions::new().neg(&function)),
        }
    }

    fn function(self) -> Result<RationalFunction<B>> {
        match self {
            Self::Term(term) => Ok(Term::sum(vec![term])?),
            Self::Function(function) => Ok(function),
        }
    }
}

type Parts<B> = (Vec<Term<B>>, Vec<RationalFunction<B>>);

struct Expander<'a, B: Backend> {
    source: Source<'a>,
    context: &'a Context,
    layout: &'a Layout,
    extras: Extras,
    radicals: Radicals<B>,
    angles: BTreeSet<usize>,
    /// The first place of each variable outside an angle.
    plain: BTreeMap<usize, Span>,
}

impl<B: Backend> Expander<'_, B> {
    /// The arithmetic is kept out of the frames that recurse, so
    /// that deep brackets fit an ordinary stack.
    fn value(&mut self, expression: &Expression) -> Result<Value<B>> {
        let span = expression.span;
        match &expression.node {
            Node::Sum(terms) => self.parts(terms).and_then(|parts| self.sum(parts, span)),
            Node::Product(factors) => {
                self.parts(factors).and_then(|parts| self.product(parts, span))
            }
            Node::Negative(inner) => self.value(inner).map(Value::negated),
            Node::Power(base, exponent) => {
                self.value(base).and_then(|base| self.power(base, *exponent, span))
            }
            Node::Sqrt(inner) => self.root_of(inner, span),
            Node::Number => self.number(span),
            Node::Variable(index) => Ok(self.variable(*index, span)),
            Node::ImaginaryUnit => self.sqrt(&MPoly::from(-1).into(), span),
            Node::Circular(function, multiples) => self.circular(*function, multiples, span),
        }
    }

    #[inline(never)]
    fn number(&self, span: Span) -> Result<Value<B>> {
        Ok(Value::Term(Term::constant(Decimal::new(self.source.at(span)).value()?)))
    }

    #[inline(never)]
    fn variable(&mut self, index: usize, span: Span) -> Value<B> {
        let place = self.layout.places[index];
        self.plain.entry(place).or_insert(span);
        Value::Term(Term::variable(place))
    }

    #[inline(never)]
    fn circular(
        &mut self,
        function: Function,
        multiples: &[(usize, i64)],
        span: Span,
    ) -> Result<Value<B>> {
        if !self.extras.angles {
            return Err(self.source.error(span, "circular functions are read only in a map"));
        }
        let multiples =
            Vec::from_iter(multiples.iter().map(|&(var, k)| (self.layout.places[var], k)));
        self.angles.extend(multiples.iter().map(|(variable, _)| variable));
        let [numerator, denominator] = circular::half_angle(function, &multiples);
        let value = RationalFunction::new(&numerator, &denominator);
        Ok(Value::Function(value.map_err(|_| self.division_by_zero(span))?))
    }

    fn division_by_zero(&self, span: Span) -> ReadError {
        self.source.error(span, "division by zero")
    }

    /// Expands the children, and sorts them into terms and other functions.
    fn parts(&mut self, children: &[Expression]) -> Result<Parts<B>> {
        let (mut terms, mut functions) = (Vec::new(), Vec::new());
        for child in children {
            match self.value(child)? {
                Value::Term(term) => terms.push(term),
                Value::Function(function) => functions.push(function),
            }
        }
        Ok((terms, functions))
    }

    #[inline(never)]
    fn sum(&self, (terms, mut functions): Parts<B>, span: Span) -> Result<Value<B>> {
        // Clearing denominators lengthens every term by up to all of them.
        let denominators: BTreeSet<_> =
            terms.iter().map(|term| term.coefficient.denominator()).collect();
        let mut common = Integer::one();
        for denominator in denominators {
            common = common.lcm(denominator);
            self.source.check(
                Limit::Expansion,
                terms.len() as f64 * common.bits() as f64 / 8.0,
                span,
            )?;
        }
        functions.push(Term::sum(terms)?);
        let result = self.combine(functions, |a, b| {
            if a.denominator() != b.denominator() {
                let ([p, q], [r, s]) = (sizes(&a), sizes(&b));
                [p.times(s), r.times(q), q.times(s)]
                    .iter()
                    .try_for_each(|size| size.check(self.source, span))?;
            }
            Ok(RationalFunctions::new().add(&a, &b))
        })?;
        Ok(Value::Function(result.unwrap_or_else(|| RationalFunctions::new().zero())))
    }

    #[inline(never)]
    fn product(&self, (terms, mut functions): Parts<B>, span: Span) -> Result<Value<B>> {
        let term =
            self.combine(terms, |a, b| Ok(a.times(b)))?.unwrap_or_else(|| Term::constant(1.into()));
        self.source.check(Limit::Degree, term.degree(), span)?;
        if functions.is_empty() {
            return Ok(Value::Term(term));
        }
        functions.push(Term::sum(vec![term])?);
        let result = self.combine(functions, |a, b| {
            sizes(&a)
                .into_iter()
                .zip(sizes(&b))
                .try_for_each(|(a, b)| a.times(b).check(self.source, span))?;
            Ok(RationalFunctions::new().mul(&a, &b))
        })?;
        Ok(Value::Function(result.unwrap_or_else(|| RationalFunctions::new().one())))
    }

    /// Combines neighbours until at most one is left, which keeps the operands balanced.
    fn combine<T>(
        &self,
        mut items: Vec<T>,
        operation: impl Fn(T, T) -> Result<T>,
    ) -> Result<Option<T>> {
        while items.len() > 1 {
            let mut pairs = std::mem::take(&mut items).into_iter();
            while let Some(first) = pairs.next() {
                self.context.check()?;
                items.push(match pairs.next() {
                    Some(second) => operation(first, second)?,
                    None => first,
                });
            }
        }
        Ok(items.pop())
    }

    #[inline(never)]
    fn power(&self, base: Value<B>, exponent: i64, span: Span) -> Result<Value<B>> {
        let steps = exponent.unsigned_abs();
        let function = match base {
            Value::Term(mut term) if exponent >= 0 || term.is_constant() => {
                if exponent < 0 {
                    let (a, b) = (term.coefficient.numerator(), term.coefficient.denominator());
                    let inverse = Rational::new(b.clone(), a.clone());
                    term.coefficient = inverse.map_err(|_| self.division_by_zero(span))?;
                }
                let power = term.pow(steps as u32);
                self.source.check(Limit::Degree, power.degree(), span)?;
                return Ok(Value::Term(power));
            }
            other => other.function()?,
        };
        self.context.check()?;
        sizes(&function).iter().try_for_each(|size| size.pow(steps).check(self.source, span))?;
        let field = RationalFunctions::new();
        let power = field.pow(&function, steps);
        let power = if exponent < 0 { field.inv(&power) } else { Ok(power) };
        power.map(Value::Function).map_err(|_| self.division_by_zero(span))
    }

    /// The root of a written square in the constants is its base, with the sign that it has there.
    #[inline(never)]
    fn root_of(&mut self, radicand: &Expression, span: Span) -> Result<Value<B>> {
        let value = self.value(radicand)?.function()?;
        let root = self.sqrt(&value, span)?;
        let has_symbols = value.vars().first().is_some_and(|&var| var < self.layout.first_root);
        match &radicand.node {
            Node::Power(base, exponent) if exponent % 2 == 0 && has_symbols && base.is_flat() => {
                let base = self.value(base)?;
                self.power(base, exponent / 2, span)
            }
            _ => Ok(root),
        }
    }

    #[inline(never)]
    fn sqrt(&mut self, radicand: &RationalFunction<B>, span: Span) -> Result<Value<B>> {
        if radicand.vars().first().is_some_and(|&var| var < self.layout.variables) {
            let cause = "only a constant may stand under a root or have a fractional exponent";
            return Err(self.source.error(span, cause));
        }
        let (coefficient, places) = self.radicals.sqrt(radicand)?;
        if !places.is_empty() && !self.extras.roots {
            let cause = "is irrational, and here the numbers must be rational";
            return Err(self.source.error(span, format!("{} {cause}", self.source.quote(span))));
        } else if self.radicals.radicands.len() > MAX_RADICALS {
            let cause = format!("the limit is {MAX_RADICALS} independent square roots");
            return Err(Error::Limit(cause).into());
        }
        let roots = places.into_iter().map(|place| Term::variable(self.layout.first_root + place));
        let Some(number) = constant(&coefficient) else {
            let roots =
                Value::Term(roots.fold(Term::constant(1.into()), Term::times)).function()?;
            return Ok(Value::Function(RationalFunctions::new().mul(&coefficient, &roots)));
        };
        Ok(Value::Term(roots.fold(Term::constant(number), Term::times)))
    }
}

fn sizes<B: Backend>(function: &RationalFunction<B>) -> [Size; 2] {
    [function.numerator(), function.denominator()].map(Size::of)
}

/// The value of a function in which no variable occurs.
pub(crate) fn constant<B: Backend>(function: &RationalFunction<B>) -> Option<Rational<B>> {
    let [a, b] = [function.numerator(), function.denominator()].map(|poly| poly.leading_coeff());
    Rational::new(a, b).ok().filter(|_| function.is_constant())
}
