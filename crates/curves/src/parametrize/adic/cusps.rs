//! The conditions that keep the cusps of a parametrization whole.
//!
//! Where the forms ramify, a vector field with a pole moves them along the curve to first order, so
//! the points of the curve do not fix their next digits. Such a move splits a multiple root of one of
//! the Wronskians of X, Y and Z, for nearly every kind of cusp, and the true forms keep that root.

use luroth_poly_core::{Backend, Integer, Poly, Result, Ring, ZPoly};

use super::ring::PrimePower;

/// The forms whose Wronskians are tried, the cheapest first.
const WRONSKIANS: [&[usize]; 7] = [&[2], &[0], &[1], &[0, 2], &[1, 2], &[0, 1], &[0, 1, 2]];

/// Says that a power of a polynomial divides the Wronskian of some of the forms.
#[derive(Clone)]
pub(super) struct Cusps<B: Backend> {
    forms: &'static [usize],
    /// It is monic, and its other coefficients are unknowns.
    pub(super) parameters: ZPoly<B>,
    multiplicity: usize,
}

impl<B: Backend> Cusps<B> {
    /// All such conditions that hold modulo the prime.
    pub(super) fn all(field: &B::PrimeField, forms: &[Poly<u64>; 3]) -> Result<Vec<Self>> {
        let polys = field.polys();
        let wronskian = |chosen: &[usize]| minor(field, forms, chosen, &[0, 1, 2][..chosen.len()]);
        let ramification = polys.gcd(&wronskian(&[0, 2]), &wronskian(&[1, 2]));
        let mut found = Vec::new();
        for chosen in WRONSKIANS.into_iter().filter(|_| !ramification.is_constant()) {
            for (part, multiplicity) in polys.squarefree(&wronskian(chosen))? {
                let parameters = polys.gcd(&part, &ramification).map(|&c| Integer::from_u64(c));
                if multiplicity > 1 && !parameters.is_constant() {
                    found.push(Self { forms: chosen, parameters, multiplicity });
                }
            }
        }
        Ok(found)
    }

    /// The quotient and the remainder of the Wronskian.
    fn divide(&self, ring: &PrimePower<B>, forms: &[ZPoly<B>; 3]) -> Result<[ZPoly<B>; 2]> {
        let wronskian = minor(ring, forms, self.forms, &[0, 1, 2][..self.forms.len()]);
        ring.polys().div_rem(&wronskian, &self.power(ring, self.multiplicity))
    }

    fn power(&self, ring: &PrimePower<B>, exponent: usize) -> ZPoly<B> {
        ring.polys().pow(&self.parameters, exponent as u64)
    }

    /// The number of equations.
    pub(super) fn count(&self) -> usize {
        self.multiplicity * self.parameters.degree()
    }

    /// What the equations leave.
    pub(super) fn errors(
        &self,
        ring: &PrimePower<B>,
        forms: &[ZPoly<B>; 3],
    ) -> Result<Vec<Integer<B>>> {
        let [_, remainder] = self.divide(ring, forms)?;
        Ok(remainder.padded(self.count()))
    }

    /// The derivatives of the errors by the `len` coefficients of each form, and then by the
    /// unknowns of the parameters.
    pub(super) fn derivatives(
        &self,
        ring: &PrimePower<B>,
        forms: &[ZPoly<B>; 3],
        len: usize,
    ) -> Result<Vec<ZPoly<B>>> {
        let (polys, divisor) = (ring.polys(), self.power(ring, self.multiplicity));
        let shifts = |poly: &ZPoly<B>, count: usize| -> Result<Vec<ZPoly<B>>> {
            let mut shifts = vec![polys.rem(poly, &divisor)?];
            while shifts.len() < count {
                shifts.push(polys.rem(&shifts[shifts.len() - 1].shift_up(1), &divisor)?);
            }
            Ok(shifts)
        };
        let (size, mut columns) = (self.forms.len(), vec![Poly::zero(); 3 * len]);
        for (place, &form) in self.forms.iter().enumerate() {
            for order in 0..size {
                let orders = Vec::from_iter((0..size).filter(|&other| other != order));
                let cofactor = minor(ring, forms, &without(self.forms, place), &orders);
                let sign = if (place + order) % 2 == 0 { 1 } else { -1 };
                // The derivative of this order takes tʲ to a falling factorial times a lower power.
                for (j, shift) in (order..len).zip(shifts(&cofactor, len)?) {
                    let falling: usize = (j + 1 - order..=j).product();
                    let column = &mut columns[form * len + j];
                    *column += shift.scale(&(sign * falling as i64).into());
                }
            }
        }
        let [quotient, _] = self.divide(ring, forms)?;
        let by_divisor = polys.mul(&quotient, &self.power(ring, self.multiplicity - 1));
        let by_divisor = by_divisor.scale(&(-(self.multiplicity as i64)).into());
        columns.extend(shifts(&ring.poly(&by_divisor), self.parameters.degree())?);
        Ok(columns)
    }
}

fn without(list: &[usize], place: usize) -> Vec<usize> {
    [&list[..place], &list[place + 1..]].concat()
}

/// The determinant of the derivatives of these orders of the chosen forms, by Laplace's expansion.
fn minor<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>; 3],
    chosen: &[usize],
    orders: &[usize],
) -> Poly<R::Elem> {
    let polys = ring.polys();
    let Some((&order, later)) = orders.split_first() else { return polys.one() };
    let mut sum = Poly::zero();
    for (place, &form) in chosen.iter().enumerate() {
        let entry = (0..order).fold(forms[form].clone(), |poly, _| polys.derivative(&poly));
        let term = polys.mul(&entry, &minor(ring, forms, &without(chosen, place), later));
        sum = if place % 2 == 0 { polys.add(&sum, &term) } else { polys.sub(&sum, &term) };
    }
    sum
}
