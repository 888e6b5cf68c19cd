//! Polynomials and rational functions as text.

mod factored;
mod latex;

use std::cmp::Reverse;

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Integer, MPoly, Monomial, Poly, Rational, ZPoly};

/// How a [`Printer`] writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Multiplied out, with integers, names and `+ - * / ^ ( )` alone.
    #[default]
    Plain,
    /// The same syntax, but factored where that is shorter and takes little effort.
    Factored,
    /// LaTeX for math mode, factored in the same places.
    Latex,
}

/// Writes polynomials by descending total degree, with earlier variables first among equals.
/// A [`Reader`](crate::Reader) reads every style back.
#[derive(Clone, Debug)]
pub struct Printer {
    style: Style,
    names: Vec<String>,
    /// The first variable that is part of the coefficients.
    constants: usize,
}

/// Printed text, and whether it needs brackets as a factor or as a divisor.
struct Piece {
    negative: bool,
    text: String,
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Power,
    Product,
    /// Never negative as a whole: the signs are in the text.
    Sum,
}

impl Piece {
    fn signed(self) -> String {
        if self.negative { format!("-{}", self.text) } else { self.text }
    }
}

impl Printer {
    /// A printer that calls variable `i` by `names[i]`. A name that is LaTeX already stays as it is.
    pub fn new(style: Style, names: &[impl AsRef<str>]) -> Self {
        let names = names.iter().map(|name| name.as_ref().to_owned()).collect();
        Self { style, names, constants: usize::MAX }
    }

    /// Takes the variables from `first` on as numbers, which are gathered in the coefficients, as
    /// in `(2*a + 1)*t^2`.
    #[must_use]
    pub fn with_constants(self, first: usize) -> Self {
        Self { constants: first, ..self }
    }

    /// The name of a variable.
    pub fn name(&self, var: usize) -> String {
        let name = self.names.get(var).cloned().unwrap_or_else(|| format!("x_{var}"));
        if self.style == Style::Latex { latex::name(&name, &self.names) } else { name }
    }

    /// A polynomial.
    pub fn polynomial<B: Backend>(&self, poly: &MPoly<B>) -> String {
        self.shortest(poly).signed()
    }

    /// A polynomial or its negative, whichever begins without a minus sign: the left side of an
    /// equation `… = 0`.
    pub fn up_to_sign<B: Backend>(&self, poly: &MPoly<B>) -> String {
        if self.leads_negative(poly) { self.polynomial(&-poly) } else { self.polynomial(poly) }
    }

    /// A polynomial in variable 0.
    pub fn univariate<B: Backend>(&self, poly: &ZPoly<B>) -> String {
        self.polynomial(&MPoly::from_univariate(poly, 0))
    }

    /// A polynomial in variable 0 with rational coefficients, over their common denominator.
    pub fn rational_univariate<B: Backend>(&self, poly: &Poly<Rational<B>>) -> String {
        let (numerator, denominator) = poly.clear_denominators();
        self.fraction(&MPoly::from_univariate(&numerator, 0), &denominator.into())
    }

    /// A rational number.
    pub fn number<B: Backend>(&self, number: &Rational<B>) -> String {
        self.function(&number.clone().into())
    }

    /// A rational function.
    pub fn function<B: Backend>(&self, function: &RationalFunction<B>) -> String {
        self.fraction(function.numerator(), function.denominator())
    }

    /// A quotient, without cancelling anything.
    pub fn fraction<B: Backend>(&self, numerator: &MPoly<B>, denominator: &MPoly<B>) -> String {
        if self.leads_negative(denominator) {
            return self.fraction(&-numerator, &-denominator);
        } else if *denominator == MPoly::one() {
            return self.polynomial(numerator);
        }
        let (above, below) = (self.shortest(numerator), self.shortest(denominator));
        let sign = if above.negative { "-" } else { "" };
        if self.style == Style::Latex {
            return format!("{sign}\\frac{{{}}}{{{}}}", above.text, below.text);
        }
        let below =
            if below.shape == Shape::Power { below.text } else { self.bracket(&below.text) };
        format!("{sign}{}/{below}", self.as_factor(above))
    }

    /// Printed items as `(a, b, c)`.
    pub fn tuple(&self, items: impl IntoIterator<Item = String>) -> String {
        self.bracket(&Vec::from_iter(items).join(", "))
    }

    /// Polynomials as projective coordinates `(a : b : c)`.
    pub fn projective<B: Backend>(&self, forms: &[MPoly<B>]) -> String {
        self.bracket(&Vec::from_iter(forms.iter().map(|form| self.polynomial(form))).join(" : "))
    }

    /// The key by which terms are printed: degree and exponents, of the variables and of the constants.
    fn order(&self, monomial: &Monomial) -> Reverse<[(u64, Vec<u32>); 2]> {
        let exponents = monomial.exponents();
        let (variables, constants) = exponents.split_at(self.constants.min(exponents.len()));
        Reverse([variables, constants].map(|part| {
            (part.iter().copied().map(u64::from).sum(), Monomial::new(part).exponents().to_vec())
        }))
    }

    /// Whether the first term that is printed has a minus sign.
    pub fn leads_negative<B: Backend>(&self, poly: &MPoly<B>) -> bool {
        poly.terms()
            .min_by_key(|(monomial, _)| self.order(monomial))
            .is_some_and(|(_, c)| c.is_negative())
    }

    fn expanded<B: Backend>(&self, poly: &MPoly<B>) -> Piece {
        let mut terms: Vec<_> =
            poly.terms().map(|(monomial, c)| (self.order(&monomial).0, c)).collect();
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        let mut pieces = Vec::new();
        for group in terms.chunk_by(|a, b| a.0[0] == b.0[0]) {
            let variables = self.powers(0, &group[0].0[0].1);
            let term = |([_, (_, constants)], c): &([(u64, Vec<u32>); 2], &Integer<B>),
                        rest: &[String]| {
                self.product(c, [&self.powers(self.constants, constants), rest].concat())
            };
            if group.len() == 1 || variables.is_empty() {
                pieces.extend(group.iter().map(|member| term(member, &variables)));
            } else {
                let negative = group[0].1.is_negative();
                let parts = group.iter().map(|member| term(member, &[]));
                let coefficient = sum(parts
                    .map(|part| Piece { negative: part.negative != negative, ..part })
                    .collect());
                let factors = [vec![self.as_factor(coefficient)], variables].concat();
                pieces.push(Piece { negative, ..self.product(&Integer::<B>::one(), factors) });
            }
        }
        sum(pieces)
    }

    /// The powers of the variables from `first` on.
    fn powers(&self, first: usize, exponents: &[u32]) -> Vec<String> {
        let occurring = exponents.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
        occurring
            .map(|(i, exponent)| self.power(self.name(first + i), *exponent as usize))
            .collect()
    }

    fn power(&self, base: String, exponent: usize) -> String {
        match (exponent, self.style) {
            (1, _) => base,
            (_, Style::Latex) => format!("{base}^{{{exponent}}}"),
            _ => format!("{base}^{exponent}"),
        }
    }

    fn product<B: Backend>(&self, coefficient: &Integer<B>, mut factors: Vec<String>) -> Piece {
        let size = coefficient.abs();
        if factors.is_empty() || !size.is_one() {
            factors.insert(0, size.to_string());
        }
        Piece {
            negative: coefficient.is_negative(),
            shape: if factors.len() == 1 { Shape::Power } else { Shape::Product },
            text: factors.join(if self.style == Style::Latex { " " } else { "*" }),
        }
    }

    fn as_factor(&self, piece: Piece) -> String {
        if piece.shape == Shape::Sum { self.bracket(&piece.text) } else { piece.text }
    }

    fn bracket(&self, text: &str) -> String {
        if self.style == Style::Latex {
            format!("\\left({text}\\right)")
        } else {
            format!("({text})")
        }
    }
}

fn sum(mut terms: Vec<Piece>) -> Piece {
    if terms.len() <= 1 {
        return terms.pop().unwrap_or(Piece {
            negative: false,
            text: "0".into(),
            shape: Shape::Power,
        });
    }
    let mut text = String::new();
    for term in terms {
        text += match (text.is_empty(), term.negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &term.text;
    }
    Piece { negative: false, text, shape: Shape::Sum }
}
