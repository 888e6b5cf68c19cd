//! Division by several polynomials without fractions, over the integers or a prime field.

use std::cmp::Ordering;

use luroth_poly_core::{Backend, Context, Element, Integer, Integers, PrimeField, Result, Ring};

use super::order::{degree, divides, quotient};

/// Steps between two removals of the content.
const CONTENT_PERIOD: usize = 8;

/// A ring of coefficients.
#[derive(Clone, Debug)]
pub(super) struct Domain<R: Ring> {
    pub(super) ring: R,
    /// A gcd; in a field, the first argument.
    gcd: fn(&R::Elem, &R::Elem) -> R::Elem,
    words: fn(&R::Elem) -> u64,
}

impl<B: Backend> Domain<Integers<B>> {
    pub(super) fn integers() -> Self {
        Self { ring: Integers::new(), gcd: Integer::gcd, words: |n| 1 + n.bits() / 64 }
    }
}

impl<F: PrimeField> Domain<F> {
    pub(super) fn field(field: &F) -> Self {
        Self { ring: field.clone(), gcd: |a, _| *a, words: |_| 1 }
    }
}

/// Terms in descending order, with their keys end to end.
#[derive(Clone, Debug, Default)]
pub(super) struct Sparse<E> {
    pub(super) keys: Vec<i32>,
    pub(super) coeffs: Vec<E>,
    /// The degree that the polynomial would have if the input were homogenized.
    pub(super) sugar: i32,
}

impl<E: Element> Sparse<E> {
    pub(super) fn new(terms: impl IntoIterator<Item = (Vec<i32>, E)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().filter(|(_, c)| !c.is_zero()).collect();
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        let sugar = terms.iter().map(|(key, _)| degree(key)).max().unwrap_or(0);
        let (keys, coeffs): (Vec<_>, _) = terms.into_iter().unzip();
        Self { keys: keys.concat(), coeffs, sugar }
    }

    fn width(&self) -> usize {
        self.keys.len().checked_div(self.coeffs.len()).unwrap_or(1)
    }

    pub(super) fn lead(&self) -> &[i32] {
        &self.keys[..self.width()]
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (&[i32], &E)> {
        self.keys.chunks_exact(self.width()).zip(&self.coeffs)
    }

    /// The form whose degree is the sugar, with the keys of a homogenized order.
    pub(super) fn homogenized(&self) -> Self {
        let missing = |key: &[i32]| self.sugar - degree(key);
        Self::new(
            self.terms()
                .map(|(key, c)| ([key, &[missing(key), -missing(key)]].concat(), c.clone())),
        )
    }

    pub(super) fn dehomogenized(&self) -> Self {
        Self::new(self.terms().map(|(key, c)| (key[..key.len() - 2].to_vec(), c.clone())))
    }

    pub(super) fn shifted(&self, by: &[i32]) -> Self {
        let keys = self.keys.iter().zip(by.iter().cycle()).map(|(a, b)| a + b).collect();
        Self { keys, coeffs: self.coeffs.clone(), sugar: self.sugar + degree(by) }
    }
}

impl<R: Ring> Domain<R> {
    /// About how many word operations it takes to scale the polynomial.
    pub(super) fn size(&self, poly: &Sparse<R::Elem>) -> u64 {
        let words = poly.coeffs.last().map_or(0, self.words);
        (1 + words * words / 16) * poly.coeffs.len() as u64
    }

    /// `a` over a gcd of it with other elements, one of them not zero.
    fn over(&self, a: &R::Elem, divisor: &R::Elem) -> R::Elem {
        if *divisor == self.ring.one() {
            a.clone()
        } else {
            self.ring.div_exact(a, divisor).expect("a gcd divides its arguments")
        }
    }

    /// Divides the coefficients, and `extra` if there is one, by their gcd.
    pub(super) fn remove_content(&self, extra: Option<&mut R::Elem>, coeffs: &mut [R::Elem]) {
        let Some(mut content) = extra.as_deref().or(coeffs.first()).cloned() else { return };
        for c in coeffs.iter().rev() {
            content = (self.gcd)(&content, c);
            if content == self.ring.one() {
                return;
            }
        }
        coeffs.iter_mut().chain(extra).for_each(|c| *c = self.over(c, &content));
    }

    /// Cancels term `at` by a multiple of `by`, and returns the factor that `poly` got for it.
    pub(super) fn cancel(
        &self,
        poly: &mut Sparse<R::Elem>,
        at: usize,
        by: &Sparse<R::Elem>,
    ) -> R::Elem {
        let (ring, width) = (&self.ring, poly.width());
        let common = (self.gcd)(&by.coeffs[0], &poly.coeffs[at]);
        let scale = self.over(&by.coeffs[0], &common);
        let factor = ring.neg(&self.over(&poly.coeffs[at], &common));
        if scale != ring.one() {
            ring.scale_all(&mut poly.coeffs, &scale);
        }
        let (keys, coeffs) = (poly.keys.split_off(at * width), poly.coeffs.split_off(at));
        let shift = quotient(&keys[..width], by.lead());
        poly.sugar = poly.sugar.max(by.sugar + degree(&shift));
        let mut old = keys.chunks_exact(width).zip(coeffs).skip(1).peekable();
        let mut key = shift.clone();
        let mut push = |key: &[i32], c: R::Elem| {
            if !c.is_zero() {
                poly.keys.extend_from_slice(key);
                poly.coeffs.push(c);
            }
        };
        for (term, c) in by.terms().skip(1) {
            (0..width).for_each(|i| key[i] = term[i] + shift[i]);
            let mut sum = ring.zero();
            while let Some(order) = old.peek().map(|(other, _)| (*other).cmp(&key)) {
                match old.next_if(|_| order != Ordering::Less) {
                    Some((other, c)) if order == Ordering::Greater => push(other, c),
                    equal => {
                        sum = equal.map_or(sum, |(_, c)| c);
                        break;
                    }
                }
            }
            ring.add_mul(&mut sum, c, &factor);
            push(&key, sum);
        }
        old.for_each(|(key, c)| push(key, c));
        scale
    }

    /// Replaces `poly` by a multiple of its normal form, and `scale` by the same multiple of
    /// itself. Returns the work that it took.
    pub(super) fn reduce(
        &self,
        poly: &mut Sparse<R::Elem>,
        mut scale: Option<&mut R::Elem>,
        basis: &[&Sparse<R::Elem>],
        context: &Context,
    ) -> Result<u64> {
        let (width, mut at, mut steps, mut work) = (poly.width(), 0, 0usize, 0);
        while at < poly.coeffs.len() {
            let key = &poly.keys[at * width..][..width];
            let Some(by) = basis.iter().find(|by| divides(&by.keys[..width], key)) else {
                at += 1;
                continue;
            };
            context.check()?;
            work += self.size(poly);
            let factor = self.cancel(poly, at, by);
            if factor != self.ring.one() {
                scale.iter_mut().for_each(|scale| **scale = self.ring.mul(scale, &factor));
                steps += 1;
                if steps.is_multiple_of(CONTENT_PERIOD) {
                    self.remove_content(scale.as_deref_mut(), &mut poly.coeffs);
                }
            }
        }
        self.remove_content(scale, &mut poly.coeffs);
        Ok(work)
    }
}
