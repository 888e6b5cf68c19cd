//! Monomials within given degrees as numbers in a mixed radix, which add and compare as they do.

use super::Sparse;
use crate::Z;

/// A natural number that is wide enough for the packed monomials.
pub(super) trait Key: Clone + Ord + Default {
    /// `self * radix + digit`.
    fn append(&self, radix: u64, digit: u32) -> Self;
    /// Undoes [`append`](Self::append), and returns the digit.
    fn pop(&mut self, radix: u64) -> u32;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Option<Self>;
}

macro_rules! word_keys {
    ($($word:ty),*) => {$(
        impl Key for $word {
            fn append(&self, radix: u64, digit: u32) -> Self {
                self * radix as Self + digit as Self
            }

            fn pop(&mut self, radix: u64) -> u32 {
                let digit = *self % radix as Self;
                *self /= radix as Self;
                digit as u32
            }

            fn plus(&self, other: &Self) -> Self {
                self + other
            }

            fn minus(&self, other: &Self) -> Option<Self> {
                self.checked_sub(*other)
            }
        }
    )*};
}
word_keys!(usize, u128);

impl Key for Z {
    fn append(&self, radix: u64, digit: u32) -> Self {
        self * radix as i64 + i64::from(digit)
    }

    fn pop(&mut self, radix: u64) -> u32 {
        let digit = self.rem_u64(radix);
        *self /= Z::from_u64(radix);
        digit as u32
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| self - other)
    }
}

/// The greatest exponent of each variable.
pub(super) struct Packing(pub(super) Vec<u32>);

impl Packing {
    /// About how many keys there are.
    pub(super) fn size(&self) -> f64 {
        self.0.iter().map(|&degree| f64::from(degree) + 1.0).product()
    }

    pub(super) fn fits(&self, bits: u32) -> bool {
        self.size() < 2f64.powi(bits as i32 - 2)
    }

    pub(super) fn keys<K: Key>(&self, poly: &Sparse) -> Vec<K> {
        let pack = |monomial: &[u32]| {
            let digits = monomial.iter().zip(&self.0).rev();
            digits.fold(K::default(), |key, (&e, &degree)| key.append(u64::from(degree) + 1, e))
        };
        poly.monomials().map(pack).collect()
    }

    /// Appends a term below all others, unless it is zero.
    pub(super) fn push<K: Key>(&self, poly: &mut Sparse, mut key: K, coeff: Z) {
        if !coeff.is_zero() {
            poly.exponents.extend(self.0.iter().map(|&degree| key.pop(u64::from(degree) + 1)));
            poly.coeffs.push(coeff);
        }
    }

    /// The coefficients of the polynomial in one variable whose exponents are the keys.
    pub(super) fn flatten(&self, poly: &Sparse) -> Vec<Z> {
        let keys = self.keys::<usize>(poly);
        let mut coeffs = vec![Z::zero(); keys[0] + 1];
        keys.into_iter().zip(&poly.coeffs).for_each(|(key, c)| coeffs[key] = c.clone());
        coeffs
    }

    /// Undoes [`flatten`](Self::flatten).
    pub(super) fn unflatten(&self, coeffs: Vec<Z>) -> Sparse {
        let mut poly = Sparse::with_capacity(self.0.len(), 0);
        coeffs.into_iter().enumerate().rev().for_each(|(key, c)| self.push(&mut poly, key, c));
        poly
    }
}
