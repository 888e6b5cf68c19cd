//! Integer polynomials in one variable, by FLINT's functions on bare arrays of coefficients.

use flint3_sys as sys;
use luroth_poly_core::kernel::PolyKernel;
use luroth_poly_core::{Context, Integer, Result, ZPoly};

use crate::integer::{as_mut_ptr, as_ptr, take};
use crate::runtime::{Owned, array, call};
use crate::{Flint, Fmpz};

type P = ZPoly<Flint>;

/// The array and the length of a nonzero polynomial.
fn parts(a: &P) -> (*const sys::fmpz, i64) {
    assert!(!a.is_zero(), "the zero polynomial");
    (as_ptr(a.coeffs()), a.len() as i64)
}

/// The [`parts`] of both, with the longer first, as FLINT wants them.
fn sorted(a: &P, b: &P) -> [(*const sys::fmpz, i64); 2] {
    if a.len() >= b.len() { [a, b] } else { [b, a] }.map(parts)
}

/// What `write` leaves in `len` zeros.
fn build(len: i64, write: impl FnOnce(*mut sys::fmpz)) -> P {
    let mut coeffs = vec![Integer::zero(); len as usize];
    call(|| write(as_mut_ptr(&mut coeffs)));
    P::new(coeffs)
}

impl PolyKernel<Self> for Flint {
    fn mul(a: &P, b: &P) -> P {
        let [(a, m), (b, n)] = sorted(a, b);
        // SAFETY: m >= n > 0, and the output has the product's length.
        build(m + n - 1, |out| unsafe { sys::_fmpz_poly_mul(out, a, m, b, n) })
    }

    fn div_exact(a: &P, b: &P) -> Option<P> {
        let [(a, m), (b, n)] = [a, b].map(parts);
        if m < n {
            return None;
        }
        let mut divides = 0;
        // SAFETY: m >= n > 0, and the output has the quotient's length.
        let quotient = build(m - n + 1, |out| unsafe {
            divides = sys::_fmpz_poly_divides(out, a, m, b, n);
        });
        (divides != 0).then_some(quotient)
    }

    fn translate(a: &P, c: &Integer<Self>) -> P {
        let (len, mut coeffs) = (parts(a).1, a.coeffs().to_vec());
        // SAFETY: the array has the stated length.
        call(|| unsafe {
            sys::_fmpz_poly_taylor_shift(as_mut_ptr(&mut coeffs), c.raw().ptr(), len)
        });
        P::new(coeffs)
    }

    fn gcd(a: &P, b: &P) -> P {
        let [(a, m), (b, n)] = sorted(a, b);
        // SAFETY: m >= n > 0, and the output has the shorter length.
        build(n, |out| unsafe { sys::_fmpz_poly_gcd(out, a, m, b, n) })
    }

    fn resultant(a: &P, b: &P) -> Integer<Self> {
        let negated = a.len() < b.len() && a.degree() % 2 == 1 && b.degree() % 2 == 1;
        let [(a, m), (b, n)] = sorted(a, b);
        // SAFETY: m >= n > 0.
        let value = Fmpz::build(|out| unsafe { sys::_fmpz_poly_resultant(out, a, m, b, n) });
        if negated { -Integer::from_raw(value) } else { Integer::from_raw(value) }
    }

    fn factor(a: &P, context: &Context) -> Result<Vec<P>> {
        context.check()?;
        let (coeffs, length) = parts(a);
        let view = sys::fmpz_poly_struct { coeffs: coeffs.cast_mut(), alloc: length, length };
        // SAFETY: FLINT only reads the view. It fills the list with `num` polynomials, whose
        // coefficients are moved out before the list is cleared.
        let factors = unsafe {
            let mut list =
                Owned::new(|list| sys::fmpz_poly_factor_init(list), sys::fmpz_poly_factor_clear);
            sys::fmpz_poly_factor(&mut list.raw, &view);
            let factors = array(list.raw.p, list.raw.num).iter();
            factors.map(|factor| take(factor.coeffs, factor.length).collect()).collect()
        };
        context.check().map(|()| factors)
    }
}
